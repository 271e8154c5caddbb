import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { withoutCuts } from "../../src/setup/cuts.ts";
import { withoutP10k } from "../../src/setup/p10k/lines.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { settings, UNFRAMED } from "./fixtures.ts";

closeTerminalsAfterEach();

const read = (box: Sandbox, name: string) => readFileSync(box.path(name), "utf8");
const ZSHRC = `if [[ -r ~/.cache/p10k-instant-prompt-me.zsh ]]; then
  source ~/.cache/p10k-instant-prompt-me.zsh
fi
source ~/powerlevel10k/powerlevel10k.zsh-theme
alias hello='echo still works'
[[ ! -f ~/.p10k.zsh ]] || source ~/.p10k.zsh
`;
const P10K = `${UNFRAMED}${settings("PROMPT_CHAR_CONTENT_EXPANSION='=>'")}\n`;

function withP10k(files: Record<string, string> = {}) {
  const theme = { "~/powerlevel10k/powerlevel10k.zsh-theme": "echo old theme" };
  return new Sandbox().files({ "~/.zshrc": ZSHRC, "~/.p10k.zsh": P10K, ...theme, ...files });
}

test.each([
  ["source $(brew --prefix)/share/powerlevel10k/powerlevel10k.zsh-theme # theme\necho a", "a"],
  ['ZSH_THEME=other\nZSH_THEME="powerlevel10k/powerlevel10k"\necho "<$ZSH_THEME>"', "<>"],
  ["zinit ice depth=1; zinit light romkatv/powerlevel10k\nzinit light a/b", "zinit light a/b"],
  ["zinit ice depth=1\nzinit light \\\n  romkatv/powerlevel10k\necho a", "a"],
  ["zplug 'romkatv/powerlevel10k', as:theme, depth:1\nantigen theme romkatv/powerlevel10k\necho a", "a"],
  ["plugins=(\n  a/b\n  romkatv/powerlevel10k\n  c/d romkatv/powerlevel10k\n)\necho $plugins", "a/b c/d"],
  ["echo a; . ~/.p10k.zsh; echo b", "a\nb"],
  ["true &&\n  source ~/.p10k.zsh &&\n  echo a", "a"],
  ["if true; then\n  source ~/.p10k.zsh\nelse\n  echo no\nfi\necho a", "a"],
  ["case x in\n  x) source ~/.p10k.zsh ;;\n  *) echo no ;;\nesac\necho a", "a"],
  ["load() {\n  source ~/.p10k.zsh\n}\nload\n(( ! $+functions[p10k] )) || p10k finalize\necho a", "a"],
  ["cat <<END\nsource ~/.p10k.zsh\nEND\nsource ~/.p10k.zsh", "source ~/.p10k.zsh"],
])("the rest of the file still works, and comes back to the byte: %j", (text, output) => {
  const changed = withoutP10k(text);
  const box = new Sandbox().tool("zinit", 'echo zinit "$@"').files({ rc: changed });
  expect(box.run(["zsh", "-f", "rc"])).toMatchObject({ stdout: `${output}\n`, stderr: "" });
  expect(changed).not.toBe(text);
  expect(withoutP10k(changed)).toBe(changed);
  expect(withoutCuts(changed)).toBe(text);
});

test("--from-p10k imports, switches over with the instant prompt, and --undo restores the zshrc", async () => {
  const box = withP10k();
  box.prompt(["setup", "zsh", "--from-p10k", "--dry-run"]);
  expect([read(box, "~/.zshrc"), existsSync(box.configFile)]).toEqual([ZSHRC, false]);

  expect(box.prompt(["setup", "zsh", "--from-p10k"]).code).toBe(0);
  expect(read(box, "~/.zshrc.backup")).toBe(ZSHRC);
  expect(read(box, "~/.zshrc")).toStartWith('# Added by "prompt setup --instant"');
  const terminal = new Terminal(box, ["zsh", "-d", "-i"]);
  await terminal.shows("~/project =>");
  terminal.enter("hello");
  expect(await terminal.shows("still works")).not.toContain("old theme");

  box.prompt(["setup", "zsh", "--undo"]);
  expect(read(box, "~/.zshrc")).toBe(ZSHRC);
});

test("an instant prompt that was off stays off", () => {
  const box = withP10k({ "~/.p10k.zsh": P10K + settings("INSTANT_PROMPT=off") });
  box.prompt(["setup", "zsh", "--from-p10k"]);
  expect(read(box, "~/.zshrc")).not.toContain("--instant");
});

test("on a terminal it asks, and elsewhere it only says how", async () => {
  const box = withP10k();
  expect(box.prompt(["setup", "zsh"]).stdout).toContain("prompt setup zsh --from-p10k");
  expect([read(box, "~/.zshrc").startsWith(ZSHRC), existsSync(box.configFile)]).toEqual([true, false]);

  const terminal = new Terminal(box, ["sh", "-c", '"$0" setup zsh; echo done; read _', EXECUTABLE]);
  await terminal.shows(/Import your Powerlevel10k look.*\[y\/N\]/s);
  terminal.enter("y");
  await terminal.shows(/Comment out.*\[y\/N\]/s);
  terminal.enter("n");
  await terminal.shows(/^done/m);
  expect([read(box, "~/.zshrc").startsWith(ZSHRC), existsSync(box.configFile)]).toEqual([true, true]);
});

test.each([
  ["~/.zpreztorc", "zstyle ':prezto:module:prompt' theme 'powerlevel10k'\n"],
  ["~/.zimrc", "zmodule romkatv/powerlevel10k --use degit\n"],
  ["~/.zsh_plugins.txt", "romkatv/powerlevel10k kind:fpath\n"],
])("turns the theme off in %s, and on again", (name, line) => {
  const box = withP10k({ "~/.zshrc": "source ~/.p10k.zsh\n", [name]: line });
  box.prompt(["setup", "zsh", "--from-p10k"]);
  expect([read(box, name), read(box, `${name}.backup`)]).toEqual([`# Turned off by "prompt setup": ${line}`, line]);
  box.prompt(["setup", "zsh", "--undo"]);
  expect(read(box, name)).toBe(line);
});

test("a theme that cannot be turned off keeps its settings", () => {
  const text = "zinit for a/b romkatv/powerlevel10k\nsource ~/.p10k.zsh\n";
  const box = withP10k({ "~/.zshrc": text });
  expect(box.prompt(["setup", "zsh", "--from-p10k"]).stdout).toContain("could not be turned off");
  expect(read(box, "~/.zshrc")).toStartWith(text);
});
