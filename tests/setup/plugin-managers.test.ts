// An old prompt that a plugin manager loads. Antigen and zgen are the real ones; the rest are not packaged, so only
// the changes to their files are tested.
import { expect, test } from "bun:test";
import { pluginScript } from "../../scripts/system-packages.ts";
import { parseToml } from "../../src/system/documents/toml/parse.ts";
import { UNFRAMED } from "../import/fixtures.ts";
import type { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach } from "../support/terminal.ts";
import { expectOnly, type Files, open, read, snapshot, withStarship } from "./fixtures.ts";

closeTerminalsAfterEach();

const SHELDON = "~/.config/sheldon/plugins.toml";
const EVAL = 'eval "$(starship init zsh)"';
const OURS = 'eval "$(command prompt init zsh)"';
const ZINIT = 'zinit() { print -r -- "$@" >>~/asked }\n';
const code = (box: Sandbox, name: string) => read(box, name).replace(/^(#.*)?\n/gm, "");

test.each<[string, Files, Files]>([
  [
    "Oh My Zsh's plugin, which turned the theme off",
    { "~/.zshrc": "ZSH_THEME=robbyrussell\nplugins=(\n  git\n  starship # prompt\n)\n" },
    { "~/.zshrc": `ZSH_THEME=""\nplugins=(\n  git\n)\n${OURS}\n` },
  ],
  [
    "Oh My Zsh's custom folder",
    {
      "~/.zshrc": "source ~/.oh-my-zsh/oh-my-zsh.sh\n",
      "~/.oh-my-zsh/oh-my-zsh.sh": ". ~/.oh-my-zsh/custom/look.zsh",
      "~/.oh-my-zsh/custom/look.zsh": `${EVAL}\n`,
    },
    { "~/.oh-my-zsh/custom/look.zsh": `${OURS}\n` },
  ],
  [
    "zinit, as Starship's manual has it",
    {
      "~/.zshrc": `${ZINIT}zinit ice as"command" from"gh-r" \\\n  atclone"./starship init zsh > init.zsh; ./starship completions zsh > _starship" \\\n  atpull"%atclone" src"init.zsh"\nzinit light starship/starship\nzinit light a/b\n`,
    },
    { "~/.zshrc": `${ZINIT}${OURS}\nzinit light a/b\n` },
  ],
  [
    "zinit, with a modifier that does other work",
    { "~/.zshrc": `${ZINIT}zinit for atinit'PATH+=:/n' atload'${EVAL}' starship/starship\n` },
    { "~/.zshrc": `${ZINIT}zinit for atinit'PATH+=:/n' atload':' starship/starship\n${OURS}\n` },
  ],
  [
    "Zim, and the script that it has made",
    {
      "~/.zshrc": "ZIM_HOME=~/.zim\nsource $ZIM_HOME/init.zsh\n",
      "~/.zimrc": "zmodule git\nzmodule joke/zim-starship\n",
      "~/.zim/init.zsh": 'source "${HOME}/.zim/modules/zim-starship/init.zsh"\n',
    },
    { "~/.zimrc": "zmodule git\n", "~/.zim/init.zsh": "" },
  ],
  [
    "antidote, with its list elsewhere",
    {
      "~/.zshrc": "antidote() { : }\nantidote load ${ZDOTDIR:-~}/zsh/list.txt\n",
      "~/zsh/list.txt": "a/b\nohmyzsh/ohmyzsh path:plugins/starship\n",
    },
    { "~/zsh/list.txt": "a/b\n" },
  ],
  [
    "Sheldon, and a cache of what it prints",
    {
      "~/.zshrc": "source ~/.cache/sheldon.zsh\n",
      "~/.cache/sheldon.zsh": `${EVAL}\n`,
      [SHELDON]: `[plugins.starship]\ninline = '${EVAL}'\n\n# Next\n[plugins.b]\ngithub = "a/b"\n`,
    },
    { [SHELDON]: '[plugins.b]\ngithub = "a/b"\n', "~/.cache/sheldon.zsh": "" },
  ],
  [
    "Sheldon, in a script that does other work",
    { "~/.zshrc": "", [SHELDON]: `[plugins.tools]\ninline = '''\nexport A=1\n${EVAL}\n'''\n` },
    { [SHELDON]: "[plugins.tools]\ninline = '''\nexport A=1\n:\n'''\n" },
  ],
  [
    "Sheldon, in a local folder",
    {
      "~/.zshrc": 'eval "$(echo . ~/zsh/a.zsh)"\n',
      [SHELDON]: '[plugins.own]\nlocal = "~/zsh"\n',
      "~/zsh/a.zsh": `${EVAL}\n`,
    },
    { "~/zsh/a.zsh": `${OURS}\n` },
  ],
  [
    "a loop over tools",
    { "~/.zshrc": 'for tool in starship true; do\n  eval "$($tool init zsh)"\ndone\n' },
    { "~/.zshrc": `for tool in  true; do\n  eval "$($tool init zsh)"\ndone\n${OURS}\n` },
  ],
])("Starship through %s", async (_, files, expected) => {
  const box = withStarship("zsh", files);
  const before = snapshot(box);
  expect(box.prompt(["setup", "zsh", "--dry-run"]).stdout).toContain("prompt setup zsh --from-starship");
  expect(box.prompt(["setup", "zsh", "--from-starship"]).stdout).not.toContain("Note:");
  for (const [name, text] of Object.entries(expected)) expect(code(box, name)).toBe(text);
  await expectOnly(box, "zsh", "theirs>");
  box.sh("rm -f ~/asked; test ! -e ~/ran");
  box.prompt(["setup", "zsh", "--undo"]);
  expect(snapshot(box)).toEqual(before);
});

test("a line that loads Starship among other plugins is named, and left", () => {
  const rc = "zinit for OMZP::git OMZP::starship\n";
  const box = withStarship("zsh", { "~/.zshrc": rc });
  expect(box.prompt(["setup", "zsh", "--from-starship"]).stdout).toContain("Starship is still loaded by line 1 of");
  expect(code(box, "~/.zshrc")).toBe(`${rc}${OURS}\n`);
});

test("a loop that sources the saved scripts of several tools still sources the others", async () => {
  const box = withStarship("fish", {
    "~/.config/fish/config.fish":
      "for tool in starship other\n  set -l out ~/.cache/$tool.fish\n  test $tool = starship; and starship init fish >$out\n  test -f $out; and source $out\nend\nother\n",
    "~/.cache/other.fish": "function other; end\n",
  });
  box.prompt(["setup", "fish", "--from-starship"]);
  await expectOnly(box, "fish", "theirs>");
});

test("Powerlevel10k's table in Sheldon's list is turned off", () => {
  const list = '[plugins.p10k]\ngithub = "romkatv/powerlevel10k"\n[plugins.b]\ngithub = "a/b"\n';
  const box = withStarship("zsh", { "~/.zshrc": "source ~/.p10k.zsh\n", "~/.p10k.zsh": UNFRAMED, [SHELDON]: list });
  box.prompt(["setup", "zsh", "--from-p10k"]);
  expect(parseToml(read(box, SHELDON))).toEqual({ plugins: { b: { github: "a/b" } } });
});

test.skipIf(process.platform !== "linux").each([
  ["antigen", "antigen bundle ~/other --no-local-clone\nantigen theme ~/powerlevel10k --no-local-clone\nantigen apply"],
  ["zgen", "if ! zgen saved; then\n  zgen load ~/other\n  zgen load ~/powerlevel10k/powerlevel10k\n  zgen save\nfi"],
] as const)(
  "the real %s no longer loads Powerlevel10k from the script that it has saved (Linux only)",
  async (manager, lines) => {
    const box = withStarship("zsh", {
      "~/.zshrc": `source ${pluginScript(manager)}\n${lines}\nsource ~/.p10k.zsh\n`,
      "~/.p10k.zsh": UNFRAMED,
      "~/powerlevel10k/powerlevel10k.zsh-theme": "loaded+=(theme); PS1='old> '\n",
      "~/other/other.plugin.zsh": "loaded+=(other)\n",
    });
    const loaded = async (prompt: string) => {
      const terminal = open(box, "zsh");
      await terminal.shows(prompt);
      terminal.enter("print -- =$loaded=");
      return /^=(.*)=$/m.exec(await terminal.shows(/^=.*=$/m))?.[1];
    };
    // Setting completion up would take most of the time.
    box.files({ "~/.zshenv": "setopt no_equals\ncompinit() { : }; compdef() { : }\n" });
    expect(await loaded("old>")).toBe("other theme");
    expect(box.prompt(["setup", "zsh", "--from-p10k"]).stdout).not.toContain("Note:");
    expect(await loaded("~/project ❯")).toBe("other");
    box.prompt(["setup", "zsh", "--undo"]);
    expect(await loaded("old>")).toBe("other theme");
  },
);
