// Each way in which a mount hides a change from inotify. The comparison with git mixes them by chance.
import { expect, test } from "bun:test";
import { canUnshare, IN_NAMESPACE, runInNamespace } from "../../support/namespaces.ts";
import { unmountAll } from "./mounts.ts";
import { atRest, endHelpersAfterEach, METHODS, openShell, withKeepers } from "./shells.ts";
import { repository } from "./support.ts";

endHelpersAfterEach();

const CONFIG = 'format = "$git_status"\nadd_newline = false\ngit_status.modified = "!$count"\n';
const MOUNT_FILE = "cp dir/c ~/c; mount --bind ~/c dir/c";
const TWIN = "cp -r dir twin; git add twin; git commit -qm twin";
/** Each step is a script, and the status after it. The first is done before the shell comes. */
const SCENES: Record<string, string[][]> = {
  "a mounted file is edited at its source": [
    [MOUNT_FILE, ""],
    ["echo C >~/c", "[!1] "],
    ["umount dir/c", ""],
  ],
  "a file is mounted later": [
    ["", ""],
    [MOUNT_FILE, ""],
    ["echo C >dir/c", "[!1] "],
  ],
  "a mounted file moves with its folder": [
    [MOUNT_FILE, ""],
    ["git mv dir new; git commit -qm moved", ""],
    ["echo C >~/c", "[!1] "],
  ],
  "a file system covers a folder": [
    ["", ""],
    ["mount -t tmpfs none dir", "[✘] "],
    ["echo c >dir/c", ""],
  ],
  "a folder is mounted twice": [
    [`${TWIN}; mount --bind dir twin`, ""],
    ["echo C >dir/c", "[!2] "],
  ],
};

if (!IN_NAMESPACE) test.skipIf(!canUnshare)("mounts (needs unshare)", () => runInNamespace(import.meta.path, "mount"));
else {
  for (const method of ["inotify", "keeper"] as const) {
    test.each(Object.keys(SCENES))(`mounts, by ${method}: %s`, async (name) => {
      const box = withKeepers(repository(CONFIG + (method === "keeper" ? METHODS.keeper : "")));
      using _mounts = { [Symbol.dispose]: () => unmountAll(box) };
      const shell = openShell(box);
      for (const [script, expected] of SCENES[name]) {
        box.sh(script);
        expect(await shell.settled(), script).toBe(expected);
        // A keeper that has had to fall back on sweeping is never at rest.
        if (method === "inotify" || !name.includes("twice")) await atRest(shell);
      }
    });
  }
}
