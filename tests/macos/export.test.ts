// This runs with the executables for both systems, and each one's script is told that it is on either.
import { expect, test } from "bun:test";
import { SCRIPT_SHELLS } from "../../src/request/shells.ts";
import { drawnByScript } from "../export/support.ts";
import { Sandbox } from "../support/sandbox.ts";

const CONFIG = `format = "$status"
[status]
disabled = false
format = "$signal_name"
pipestatus = true
pipestatus_format = "$pipestatus"`;

const SYSTEMS = [
  ["Linux", "linux-gnu", "INT|BUS|USR1|USR2|STOP|40"],
  ["Darwin", "darwin24", "INT|EMT|BUS|SYS|CONT|40"],
];

test.each(SCRIPT_SHELLS.flatMap((shell) => SYSTEMS.map((system) => [shell, ...system])))(
  "%s's exported script names signals as %s does, when it runs there",
  (shell, kernel, osType, names) => {
    const box = new Sandbox(CONFIG);
    box.tool("uname", `echo ${kernel}`);
    const script = `${box.prompt(["export", shell]).stdout}\n${shell === "fish" ? "" : `OSTYPE=${osType}`}`;
    expect(drawnByScript(box, shell, { status: 168, pipestatus: [130, 135, 138, 140, 147, 168] }, script)).toBe(names);
  },
);
