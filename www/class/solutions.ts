/** The script of `solutions.html`. */

import { h } from "../controls/dom.ts";
import { arrange } from "./sheet/arrange.ts";
import { followAddress, pose } from "./sheet/naming.ts";

document.documentElement.classList.add("live");
document.addEventListener("DOMContentLoaded", () => {
  const homework = arrange(({ solution }) =>
    solution ? [h("p", { class: "solution as-typed", dir: "auto" }, solution)] : [],
  );
  followAddress(async (student) => void (student && (await pose(student, homework))));
});
