// The advice that `prompt config set` gives leads to what was wanted.
import { expect, test } from "bun:test";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { EXECUTABLE } from "../../scripts/build.ts";
import { Sandbox } from "../support/sandbox.ts";

function under(preset) {
  const box = new Sandbox(`extends = "${preset}"`).cd("~/app");
  symlinkSync(EXECUTABLE, join(box.bin, "prompt"));
  return box;
}

/** Sets a key, and runs the one command that comes back. */
function setAndFollow(box, ...words) {
  const commands = box.prompt(["config", "set", ...words]).stdout.match(/^ {4}prompt .*/gm);
  expect(commands).toHaveLength(1);
  box.sh(commands[0]);
}

const drawn = (box, ...flags) => box.prompt(["print", "--wait", "-w60", "--shell=ansi", ...flags]).stdout;
const text = (box, ...flags) => Bun.stripANSI(drawn(box, ...flags));

test("a ruler goes on the upper line", () => {
  const box = under("default");
  setAndFollow(box, "fill.symbol", "=");
  expect(text(box)).toMatch(/app ={20,}\n❯ $/);
});

test("a line break goes before the prompt character", () => {
  const box = under("powerline");
  setAndFollow(box, "line_break.disabled", "false");
  expect(text(box)).toMatch(/app.*\n.*❯/);
});

test.each(["classic", "rainbow"])("under %s, the prompt character goes before the cursor", (preset) => {
  const box = under(preset);
  setAndFollow(box, "character.success_symbol", ">");
  expect(text(box)).toMatch(/app.*\n╰─ > $/);
});

test("a long format is taken from the file that --config names", () => {
  const box = under("default").files({ "other.toml": 'extends = "rainbow"' });
  setAndFollow(box, "character.success_symbol", ">", "--config=other.toml");
  expect(text(box, "--config=other.toml")).toMatch(/app.*\n╰─ > $/);
});

test("a segment of several lines is not sent to the right prompt", () => {
  const { stdout } = under("default").prompt(["config", "set", "listing.disabled", "false"]);
  expect(stdout).toEndWith("add $listing to `format`\n");
});

test.each(["lean", "rainbow", "frame"])("under %s, an empty right_format leads to no right side", (preset) => {
  const box = under(preset);
  expect(text(box, "--cmd-duration=7000")).toContain("7s");
  setAndFollow(box, "right_format", "");
  expect(text(box, "--cmd-duration=7000")).not.toContain("7s");
  expect(text(box)).toMatch(/app.*\n/);
});

test.each(["bg:201", "201"])("under rainbow, a dirty_style of %s comes to colour the whole block", (style) => {
  const box = under("rainbow");
  box.sh("git init -qb main; echo 1 >a; git add a");
  setAndFollow(box, "git_branch.dirty_style", style);
  expect(drawn(box)).not.toContain("48;5;3;");
  expect(drawn(box)).toMatch(/48;5;201[;\d]*m ?main/);
});

test.each([
  ["cmd_duration.min_time", "5s", "; write 5000 "],
  ["command_timeout", "1.5 min", "; write 90000 "],
  ["paint_budget", "20ms", "; write 20 "],
  ["time.position", "left", "where the root key `format` or `right_format` names it"],
  ["git_status.show_stash", "false", 'did you mean "stashed", where "" hides it?'],
  ["git_status.hide_untracked", "true", 'did you mean "untracked"'],
  ["languages.disabled", "true", "each language has a table of its own"],
  ["version_format", "$major", "such as [nodejs]"],
])("%s = %j is refused, with a way on", (key, value, advice) => {
  const { code, stderr } = new Sandbox().prompt(["config", "set", key, value]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(advice)]);
});
