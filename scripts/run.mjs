// Behind every `npm run`: installs Bun and the other packages when the lock file has changed, then runs the task.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { npm, root, runTask } from "./bootstrap.mjs";

const stamp = join(root, "node_modules", ".installed");
const wanted = createHash("sha256")
  .update(readFileSync(join(root, "package-lock.json")))
  .digest("hex");
if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== wanted) {
  if (!npm(root, ["ci"])) process.exit(1);
  writeFileSync(stamp, wanted);
}
const [task, ...args] = process.argv.slice(2);
process.exit(runTask(task, args));
