// Behind every `npm run`: installs Bun and the other packages when a lock file has changed, then runs the task.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { npm, root, runTask } from "./bootstrap.mjs";
import { noteCommit } from "./commit.mjs";

function installLocked(folder) {
  const stamp = join(folder, "node_modules", ".installed");
  const wanted = createHash("sha256")
    .update(readFileSync(join(folder, "package-lock.json")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  if (!npm(folder, ["ci"])) process.exit(1);
  writeFileSync(stamp, wanted);
}

const [task, ...args] = process.argv.slice(2);
installLocked(root);
noteCommit(root);
if (task === "test") installLocked(join(root, "tests", "tools"));
process.exit(runTask(task, args));
