/** The script of `class.html`, in which a teacher sets homework and marks it. */

import { startMarking } from "./teacher/dropping.ts";
import { startEditor } from "./teacher/editor.ts";

document.documentElement.classList.add("live");
document.addEventListener("DOMContentLoaded", () => {
  startEditor();
  startMarking();
});
