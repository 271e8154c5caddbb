// Random mounts in a work tree, as containers make them. They need a mount namespace of the test's own.
import { readFileSync } from "node:fs";
import type { Sandbox } from "../../support/sandbox.ts";
import type { Operations } from "./operations.ts";

const FILES = ["a", "b", "d/a", "d/e/a", "e/b", ".gitignore"];
const FOLDERS = ["d", "e", "d/e"];

/** Scripts that take a file, a folder and another folder. */
const MOUNT_CHANGES = {
  "mount a copy of a file": "rm -f ~/file; cp $1 ~/file; mount --bind ~/file $1",
  "write to the source of a mounted file": "echo a >>~/file",
  "mount a file elsewhere, and write there": ": >~/view; mount --bind $1 ~/view; echo a >>~/view; umount ~/view",
  "mount an empty file system": "mount -t tmpfs none $2",
  "mount a copy of a folder": "rm -rf ~/folder; cp -a $2 ~/folder; mount --bind ~/folder $2",
  "write in the source of a mounted folder": "echo a >>~/folder/a",
  "mount a folder over another": "mount --bind $2 $3",
  "unmount a file": "umount -l $1",
  "unmount a folder": "umount -l $2",
};

export function changeMounts(box: Sandbox, dice: Operations) {
  const pick = (choices: string[]) => choices[dice.below(choices.length)];
  const [kind, operands] = [pick(Object.keys(MOUNT_CHANGES)), [pick(FILES), pick(FOLDERS), pick(FOLDERS)]];
  const { code } = box.run(["sh", "-ec", MOUNT_CHANGES[kind], "sh", ...operands]);
  dice.log.push(`${kind}: ${operands.join(" ")}${code === 0 ? "" : " (failed)"}`);
}

export function unmountAll(box: Sandbox) {
  const points = () =>
    readFileSync("/proc/self/mounts", "utf8")
      .split("\n")
      .map((line) => line.split(" ")[1]?.replaceAll("\\040", " "))
      .filter((point) => point?.startsWith(`${box.home}/`));
  // One that is covered can be reached only once the one above it has gone.
  for (let rounds = points().length; rounds > 0; rounds--)
    for (const point of points().reverse()) box.run(["umount", "-l", point]);
}
