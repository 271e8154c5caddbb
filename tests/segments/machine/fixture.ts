import { afterEach } from "bun:test";
import { THIS_MACHINE } from "../../../segments/machine/readers/machine.ts";
import type { Sandbox } from "../../support/sandbox.ts";

const real = { ...THIS_MACHINE };

/** Call once in each file that uses `asMachine`. */
export function restoreMachineAfterEach() {
  afterEach(() => Object.assign(THIS_MACHINE, real));
}

/** Has the sandbox's current folder stand for the root of a system. */
export function asMachine(box: Sandbox, platform: "linux" | "darwin" = "linux") {
  Object.assign(THIS_MACHINE, { root: box.directory, platform });
  return box;
}
