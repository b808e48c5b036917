// Installing from a repository compiles the solver again, which takes minutes.

import test from "node:test";
import { exercise, folder, repository, run } from "../support/package.js";

test("a git URL installs, and builds itself", async () => {
  const project = folder("from-git", { "package.json": "{}" });
  run(project, "npm", "install", "--prefer-offline", `git+${repository()}`);
  await exercise(project);
});
