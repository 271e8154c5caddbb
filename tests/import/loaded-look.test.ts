// `--from-p10k` imports what zsh really loads, and changes nothing when that cannot be worked out.
import { expect, test } from "bun:test";
import { chmodSync, existsSync } from "node:fs";
import { pluginScript } from "../../scripts/system-packages.ts";
import { expectOnly, type Files, follow, installed, read, snapshot } from "../setup/fixtures.ts";
import { asOrdinaryUser } from "../support/ordinary-user.ts";
import { closeTerminalsAfterEach } from "../support/terminal.ts";
import { settings, UNFRAMED } from "./fixtures.ts";

closeTerminalsAfterEach();

const sign = (text: string) => settings(`PROMPT_CHAR_CONTENT_EXPANSION='${text}'\n`);
const look = (text: string) => `unset -m 'POWERLEVEL9K_*'\n${UNFRAMED}${sign(text)}`;
const THEME = "source ~/powerlevel10k/powerlevel10k.zsh-theme\n";
const LIVE = "~/project live>";

/** A home with a stale ~/.p10k.zsh, and a theme that draws at each prompt until it is unloaded. */
function withP10k(rc: string, others: Files = {}) {
  const box = installed({
    "~/.zshrc": rc,
    "~/.p10k.zsh": look("stale>"),
    "~/.dotfiles/.p10k.zsh": look("live>"),
    "~/powerlevel10k/powerlevel10k.zsh-theme":
      "old() { print old theme }; precmd_functions+=(old)\nprompt_powerlevel9k_teardown() { unfunction old }\n",
    ...others,
  });
  box.env.SHELL = "/bin/zsh";
  return box;
}

test.each<[string, Files?]>([
  [`${THEME}source ~/.dotfiles/.p10k.zsh`],
  [`${THEME}DOTS="$HOME/.dotfiles"\n[[ ! -f $DOTS/.p10k.zsh ]] || . "\${DOTS}"/.p10k.zsh\n`],
  [`${THEME}source $DOTS/.p10k.zsh\n`, { "~/.zshenv": "export DOTS=~/.dotfiles\n" }],
  [`${THEME}source \${XDG_CONFIG_HOME:-$HOME/.config}/zsh/look\n`, { "~/.config/zsh/look": look("live>") }],
  [`${THEME}source \${\${(%):-%x}:A:h}/.dotfiles/.p10k.zsh\n`],
  ["source ~/.dotfiles/theme.zsh\n", { "~/.dotfiles/theme.zsh": `${THEME}source "$(dirname "$0")/.p10k.zsh"\n` }],
  [
    'load() { [[ -r $1 ]] && source "$1" }\nload ~/powerlevel10k/powerlevel10k.zsh-theme\nload ~/.dotfiles/.p10k.zsh\nload ~/.more\nmore\n',
    { "~/.more": "more() { : }" },
  ],
  ["for f (~/.zsh/*) source $f\n", { "~/.zsh/1": THEME, "~/.zsh/2": "source ~/.dotfiles/.p10k.zsh\n" }],
  [
    "for f in $(find ~/.zsh -name '*.zsh' | sort); do source $f; done\n",
    { "~/.zsh/a/1.zsh": `${THEME}. ~/.dotfiles/.p10k.zsh\n` },
  ],
  [`${THEME}if [[ $TERM == linux ]]; then source ~/.p10k.zsh; else source ~/.dotfiles/.p10k.zsh; fi\n`],
  [`if [[ -z $INSIDE_EMACS ]]; then\n  ${THEME}  source ~/.dotfiles/.p10k.zsh\nfi\n`],
  [`${THEME}source ~/.p10k.zsh\n${sign("live>")}`],
  [`${sign("early>")}${THEME}source ~/.dotfiles/.p10k.zsh\n`],
  [`${look("live>")}${THEME}`],
  ["source ~/.zsh/zinit.zsh\n", { "~/.zsh/zinit.zsh": `${THEME}source ~/.dotfiles/.p10k.zsh\n` }],
  ["source ~/.zsh/p10k.zsh\nmore\n", { "~/.zsh/p10k.zsh": `${THEME}more() { : }\nsource ~/.dotfiles/.p10k.zsh\n` }],
  [`${THEME}source ~/.dotfiles/.p10k.zsh\nreturn\necho never\n`],
  [
    `alias update='git -C ~/powerlevel10k pull'\n${THEME}source ~/.dotfiles/.p10k.zsh\nsource ~/.early\n`,
    { "~/.early": "autoload -Uz promptinit; promptinit" },
  ],
  [
    // antidote keeps its old script when it has nothing to put in a new one.
    "list=${ZDOTDIR:-~}/.zsh_plugins\nsource $list.zsh\nsource ~/.dotfiles/.p10k.zsh\n",
    {
      "~/.zsh_plugins.txt": "romkatv/powerlevel10k\n",
      "~/.zsh_plugins.zsh": `fpath+=( "$HOME/powerlevel10k" )\n${THEME}`,
    },
  ],
])("the look that is loaded stays, the theme goes, and undo restores the bytes: %j", async (rc, others = {}) => {
  const box = withP10k(rc, others);
  const before = snapshot(box);
  const { code, stdout, stderr } = box.prompt(["setup", "--from-p10k"]);
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout).not.toMatch(/could not|loads/);
  await expectOnly(box, "zsh", LIVE);
  expect(box.prompt(["setup", "--undo"]).code).toBe(0);
  expect(snapshot(box)).toEqual(before);
});

test("a setting in the zshrc that only zsh can judge is listed", () => {
  const box = withP10k(`${THEME}source ~/.p10k.zsh\nif on-battery; then POWERLEVEL9K_DIR_FOREGROUND=1; fi\n`);
  expect(box.prompt(["setup", "--from-p10k"]).stdout).toContain(
    "POWERLEVEL9K_DIR_FOREGROUND: it is set under a condition",
  );
});

test.each([
  ["source $(where-are-my-dotfiles)/.p10k.zsh", /only zsh can work out which file line 2 of/],
  ["source $(where-are-my-dotfiles)/look.zsh", /nothing is seen to source .*line 2 of/],
  ["[[ ! -f ~/.gone/.p10k.zsh ]] || source ~/.gone/.p10k.zsh", /line 2 of .* sources .*\.gone.*which does not exist/],
  ["if is-dark; then source ~/.p10k.zsh; else source ~/.dotfiles/.p10k.zsh; fi", /which of these it loads/],
])("after %j nothing is changed, and the advice finishes the job", async (line, reason) => {
  const box = withP10k(`${THEME}${line}\n`, { "~/look.zsh": "" })
    .tool("is-dark", "")
    .tool("where-are-my-dotfiles", "echo ~");
  const before = snapshot(box);
  const { code, stderr } = box.prompt(["setup", "--from-p10k"]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(reason)]);
  expect([snapshot(box), existsSync(box.configFile)]).toEqual([before, false]);
  expect(stderr).toContain("prompt import p10k FILE");
  follow(box, box.prompt(["import", "p10k", box.path("~/.dotfiles/.p10k.zsh")]).stdout);
  await expectOnly(box, "zsh", LIVE);
});

test.each([["import", "p10k"], ["setup"], ["doctor"]])("the advice of %s finishes the job", async (...words) => {
  const box = withP10k(`${THEME}source ~/.dotfiles/.p10k.zsh\n`);
  follow(box, box.prompt(words).stdout);
  await expectOnly(box, "zsh", LIVE);
  expect(box.prompt(["import", "p10k"]).stdout).not.toContain("--from-p10k");
});

test("the advice can be typed where promptinit has the name, or the executable is not on PATH", () => {
  const rc = `autoload -Uz promptinit; promptinit\n${THEME}source ~/.p10k.zsh\n`;
  for (const env of [{}, { PATH: "/usr/bin:/bin" }]) {
    const box = withP10k(rc);
    const command = /To finish, run: (.*)/.exec(box.prompt(["import", "p10k"], { env }).stdout)?.[1];
    expect(box.run(["zsh", "-ic", command ?? ""], { env }).stdout).toContain("exec zsh");
  }
});

test("a theme with no settings stays on, until the advice is followed", async () => {
  const box = withP10k(THEME);
  box.sh("rm ~/.p10k.zsh");
  const { stderr } = box.prompt(["setup", "--from-p10k"]);
  expect(read(box, "~/.zshrc")).toBe(THEME);
  follow(box, stderr);
  box.config('format = "ours> "');
  await expectOnly(box, "zsh", "ours>");
});

test("a theme that a read-only file loads is unloaded, and the place is named", async () => {
  const box = withP10k('eval "$(prompt init zsh)"\nsource ~/system.zsh\n', {
    "~/system.zsh": `${THEME}source ~/.dotfiles/.p10k.zsh\n`,
  });
  const before = snapshot(box);
  chmodSync(box.path("~/system.zsh"), 0o444);
  const user = asOrdinaryUser(box);
  expect(box.run([...user, "prompt", "setup", "--from-p10k"]).stdout).toMatch(
    /line 1 of \S+system.zsh, and could not be turned off/,
  );
  await expectOnly(box, "zsh", LIVE);
  box.run([...user, "prompt", "setup", "zsh", "--undo"]);
  expect(snapshot(box)).toEqual(before);
});

test.skipIf(process.platform !== "linux")("the real Powerlevel9k gives way to its own look (Linux only)", async () => {
  const elements =
    "POWERLEVEL9K_LEFT_PROMPT_ELEMENTS=(dir)\nPOWERLEVEL9K_RIGHT_PROMPT_ELEMENTS=()\nPOWERLEVEL9K_LEFT_SEGMENT_SEPARATOR='>'\n";
  const box = withP10k(`${elements}source ${pluginScript("powerlevel9k")}\n`);
  await expectOnly(box, "zsh", "~/project >");
  box.prompt(["setup", "--from-p10k"]);
  expect(box.run(["zsh", "-ic", "print $+functions[powerlevel9k_prepare_prompts]"]).stdout).toBe("0\n");
  await expectOnly(box, "zsh", "~/project >");
});
