import { describe, expect, test } from "bun:test";
import { mkdirSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { cellWidth, printable } from "../../src/format/text.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { type SHELLS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const PIECES = [
  ...["%", "%n", "%{", "%F{red}", "%(", "!", "!!", "$(>ran)", "`>ran`", "${HOME}", "$HOME", "$((1+1))", "(>ran)"],
  ...["\\", "\\e[31m", "\\u", "\\[", "\\n", "'", '"', "[x](red)", "*", ";", "-n", "@end", "=", "é", "日本"],
  ...[
    "\n",
    "\r",
    "\t",
    "\x01",
    "\x02",
    "\x07",
    "\x1d",
    "\x1e",
    "\x1f",
    "\x7f",
    "\x1b[2J",
    "\x1b]2;owned\x07",
    "\u009b31m",
    "\u202e",
  ],
].map((piece) => Buffer.from(piece));

const bytes = fc
  .array(
    fc.oneof(
      { weight: 4, arbitrary: fc.constantFrom(...PIECES) },
      fc.integer({ min: 1, max: 255 }).map((byte) => Buffer.from([byte])),
    ),
    { minLength: 2, maxLength: 6 },
  )
  // The letters keep a name from being trimmed, and a stray byte from joining its neighbour.
  .map((parts) => Buffer.concat([Buffer.from("a"), ...parts.flatMap((part) => [part, Buffer.from("z")])]));

function without(name: Buffer, forbidden: RegExp) {
  return Buffer.from(name.toString("latin1").replace(forbidden, ""), "latin1");
}

const REF_FORBIDS = /[\0- \x7f~^:?*[\\/.{]/g;
const CONFIG = `latency_budget = 10000
shell_integration = { title = true, osc7 = true, osc133 = true }
directory = { format = "$path", truncation_length = 1, truncate_to_repo = false }
git_branch.format = "$branch"
git_commit = { format = "$tag", only_detached = false, tag_disabled = false, tag_symbol = "" }
package = { format = "$version", version_format = "$raw" }
env_var.NAME.format = "$env_value"`;

const STARTS = [
  ["zsh", "setopt prompt_subst prompt_bang prompt_percent"],
  ["zsh", "setopt no_prompt_subst no_prompt_bang no_prompt_percent"],
  ["bash", "shopt -u promptvars"],
  ["bash", "set -o vi"],
  ["fish", "set fish_autosuggestion_enabled 0"],
] satisfies [(typeof SHELLS)[number], string][];

describe.each([true, false])("resident = %p", (resident) => {
  test.each(STARTS)("%s (%s) shows any bytes as text, and runs none", async (shell, before) => {
    const box = withPrompt(
      "$directory|$git_branch|$git_commit|$package|${env_var.NAME}|",
      `resident = ${resident}\n${CONFIG}`,
    );
    box.sh("git init -q && git commit -q --allow-empty -m one");
    const commit = box.sh("git rev-parse HEAD");
    const names = [
      Buffer.concat(PIECES.slice(0, 13)),
      Buffer.concat(PIECES.slice(13, 28)),
      ...fc.sample(bytes, Number(process.env.TEST_NAMES ?? 8)),
    ];
    const terminal = Terminal.shell(box, shell, { before, columns: 600 });
    for (const [at, name] of names.entries()) {
      const [folder, ref] = [without(name, /\//g), without(name, REF_FORBIDS)];
      const path = Buffer.concat([Buffer.from(`${box.directory}/${at}/`), folder]);
      mkdirSync(path, { recursive: true });
      writeFileSync(
        Buffer.concat([path, Buffer.from("/package.json")]),
        JSON.stringify({ version: without(name, /"/g).toString() }),
      );
      box.sh("rm -f .git/refs/tags/*");
      for (const kind of ["heads", "tags"])
        writeFileSync(Buffer.concat([Buffer.from(box.path(`.git/refs/${kind}`)), Buffer.from("/"), ref]), commit);
      box.files({
        ".git/HEAD": Buffer.concat([Buffer.from("ref: refs/heads/"), ref, Buffer.from("\n")]),
        "~/name": name,
      });
      const assign = shell === "fish" ? "read -gxz NAME <~/name" : 'export NAME="$(<~/name)"';
      terminal.enter(`cd ~/project/${at}/*; ${assign}; clear`);

      const shown = (text: Buffer) => RegExp.escape(printable(text.toString()));
      // Tools cannot be pointed at a name that is not UTF-8, so such a name costs the segments that need it.
      const needs = (text: Buffer, ...names: Buffer[]) =>
        `(${shown(text)})${names.every((each) => Buffer.from(each.toString()).equals(each)) ? "" : "?"}`;
      const line = [
        shown(folder),
        needs(ref, folder, ref),
        needs(ref, folder, ref),
        needs(without(name, /"/g), folder),
        shown(name),
        ">",
      ];
      const screen = await terminal.shows(new RegExp(`^${line.join("\\|")}$`));
      terminal.type("x");
      await until(
        () => terminal.screen() === `${screen} x`,
        () => terminal.screen(),
      );
      // Where the shell moves the cursor by its own count of the prompt's width.
      terminal.press("C-u");
      await until(
        () => terminal.screen() === screen,
        () => terminal.screen(),
      );
      expect(terminal.cursor).toEqual({ x: cellWidth(screen) + 1, y: 0 });
      expect(terminal.query("pane_title")).toStartWith("~/project/");
    }
    expect(box.sh("find ~ -name ran")).toBe("");
  });
});
