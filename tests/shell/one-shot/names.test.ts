import { describe, expect, test } from "bun:test";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { cellWidth, printable } from "../../../src/format/text.ts";
import { shellWord } from "../../../src/shell/quote.ts";
import { GENERAL_PRESETS } from "../../presets/general.ts";
import { Sandbox } from "../../support/sandbox.ts";
import { closeTerminalsAfterEach } from "../../support/terminal.ts";
import { cursorAfterTyping, ONE_SHOT_SHELLS, run, started, withPatientPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const GROUPS = [
  ["%", "%n", "%{", "%}", "%~", "!", "!!", "^A", "^", "\\", "\\e[31m", "\\n", "\\041", "=", "#"],
  ["$(>ran)", "`>ran`", "$HOME", "${HOME}", "(>ran)", "@(open('ran','w'))", "'", '"', "*", ";", "~", "  "],
  ["{", "}", "{{", "{}", "{RED}", "{user}", "{$HOME}", "{#f00}", "{0!r:>9}", "é", "日本", "🙂"],
  ["\n", "\n=", "\r", "\t", "\x01", "\x02", "\x07", "\x1f", "\x7f", "\x1b[2J", "\x1b]2;x\x07", "\u009b31m", "\u202e"],
].map((group) => group.map((piece) => Buffer.from(piece)));
const NOT_UTF8 = Buffer.from([0x61, 0xff, 0x7a, 0xc3]);

const mixed = fc
  .array(fc.constantFrom(...GROUPS.flat()), { minLength: 2, maxLength: 6 })
  .map((parts) => Buffer.concat(parts));

function without(name: Buffer, forbidden: RegExp) {
  return Buffer.from(name.toString("latin1").replace(forbidden, ""), "latin1");
}

const bytesOf = (...parts: (string | Buffer)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const shown = (name: Buffer) => RegExp.escape(printable(name.toString()));

const CONFIG = `right_format = "$package"
directory = { format = "[$path](red)", truncation_length = 1, truncate_to_repo = false }
git_branch.format = "[$branch](blue)"
package = { format = "[$version](green)", version_format = "$raw" }`;

/** Each shell's line that enters the one folder in ~/project/NUMBER, and clears the screen. */
const ENTER = {
  elvish: (at: number) => `cd ~/project/${at}/*; clear`,
  xonsh: (at: number) => `cd @(__import__("glob").glob($HOME + "/project/${at}/*")[0]) && ![clear]`,
  tcsh: (at: number) => `cd ~/project/${at}/*; clear`,
};

const STARTS = [
  ["elvish", ""],
  // Xonsh's own title holds the folder's name as it is, and cannot take every one.
  ["xonsh", "$TITLE = 'xonsh'"],
  ["xonsh", "$TITLE = 'xonsh'; $SHELL_TYPE = 'readline'"],
  ["tcsh", ""],
  ["tcsh", "set backslash_quote noclobber printexitvalue echo_style = both; unset anyerror"],
] as const;

test.each(STARTS)("%s (%s) shows any bytes as text, and runs none", async (shell, before) => {
  const box = withPatientPrompt("$directory|$git_branch|", CONFIG);
  box.sh("git init -q && git commit -q --allow-empty -m one");
  const commit = box.sh("git rev-parse HEAD");
  const terminal = await started(box, shell, />$/, { before, columns: 400 });
  const names = [
    ...GROUPS.map((group) => Buffer.concat(group)),
    ...fc.sample(mixed, Number(process.env.TEST_NAMES ?? 3)),
  ];
  if (process.platform === "linux") names.push(NOT_UTF8);
  for (const [at, inner] of names.entries()) {
    const name = bytesOf("a", inner, "z");
    const ref = without(name, /[\0- \x7f-\xff~^:?*[\\/.@]/g);
    const path = bytesOf(`${box.directory}/${at}/`, name);
    mkdirSync(path, { recursive: true });
    writeFileSync(bytesOf(path, "/package.json"), JSON.stringify({ version: name.toString() }));
    writeFileSync(bytesOf(box.path(".git/refs/heads"), "/", ref), commit);
    box.files({ ".git/HEAD": bytesOf("ref: refs/heads/", ref, "\n") });
    const left = `${printable(name.toString())}|${ref}|>`;
    // Readline has no right prompt.
    const right = before.includes("readline") ? "" : ` +${shown(without(name, /"/g))}`;
    await run(terminal, ENTER[shell](at), new RegExp(`^${RegExp.escape(left)}${right}$`));
    expect(await cursorAfterTyping(terminal)).toEqual({ x: cellWidth(left) + 1, y: 0 });
  }
  expect(box.sh("find ~ -name ran; ls /ran 2>/dev/null || :")).toBe("");
});

describe.each([...ONE_SHOT_SHELLS])("%s", (shell) => {
  test("a colour at the end of a line stays off the next, and off what is typed", async () => {
    const box = new Sandbox(`add_newline = false\nformat = "[top界](bg:red)\\n[>](bg:blue)"`);
    const terminal = await started(box, shell, /^top界\n>$/);
    expect(await cursorAfterTyping(terminal)).toEqual({ x: 1, y: 1 });
    terminal.type("1");
    const screen = await terminal.shows(/>.*1/, { colors: true });
    expect(screen).toMatch(/\x1b\[41mtop界[\s\S]*\x1b\[44m>(\x1b\[\d+m)*\x1b\[(49|0)m(\x1b\[[\d;]+m)*1/);
  });

  test("a link in a segment's output leaves its text and the cursor alone", async () => {
    const config = `custom.link = { when = true, format = "$output ", command = 'printf "\\033]8;;file:///{a}%%!\\033\\\\\\\\here\\033]8;;\\033\\\\\\\\"' }`;
    const terminal = await started(withPatientPrompt("${custom.link}", config), shell, /^here >$/);
    expect(await cursorAfterTyping(terminal)).toEqual({ x: 7, y: 0 });
  });

  test("each general preset draws what it does for a plain terminal, in a narrow one", async () => {
    const box = new Sandbox("").cd("a-folder-with-a-long-name/and-another-inside-it");
    box.sh("git init -q -b a-long-branch ..");
    const terminal = await started(box, shell, /❯$/, { columns: 40 });
    for (const preset of GENERAL_PRESETS) {
      box.config(`extends = "${preset}"\nlatency_budget = 20000\ncmd_duration.disabled = true\ntime.disabled = true`);
      const parts = box.prompt(["print", "--parts", "--shell=plain", "--terminal-width=40"]).stdout;
      const [, , , right = "", left = ""] = parts.split("\0");
      const lines = left.split("\n");
      const gap = " ".repeat(39 - cellWidth(lines.at(-1) ?? "") - cellWidth(right));
      const whole = `${left}${gap}${right}`.replace(/ +$/gm, "");
      expect(whole).toContain("-it");
      await run(terminal, "clear", new RegExp(`^${RegExp.escape(whole)}$`));
      expect(await cursorAfterTyping(terminal)).toEqual({ x: cellWidth(lines.at(-1) ?? ""), y: lines.length - 1 });
    }
  });

  test("reads any quoted text back", () => {
    const words = fc.sample(fc.string({ unit: fc.constantFrom(..."a '\"\\!$`{}*~#;%é(@") }), 40);
    const box = new Sandbox().files({
      script: `/usr/bin/printf '%s\\n' ${words.map((word) => shellWord(word, shell)).join(" ")}\n`,
    });
    expect(box.run([shell, "script"]).stdout).toBe(`${words.join("\n")}\n`);
  });

  test("starts an executable whose path needs quoting", async () => {
    const box = withPatientPrompt("ours");
    const folder = box.files({ "~/it's a $HOME {x} 100% `a` \\ é!/": "" }).path("~/it's a $HOME {x} 100% `a` \\ é!");
    symlinkSync(box.path("~/bin/prompt"), `${folder}/prompt`);
    box.env.PATH = `${folder}:${box.env.PATH}`;
    await run(await started(box, shell, /^ours>$/), "prompt --version", /\nprompt \d.*\nours>$/);
  });
});
