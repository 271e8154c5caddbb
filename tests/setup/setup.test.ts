import { expect, test } from "bun:test";
import { chmodSync, existsSync, lstatSync, statSync, symlinkSync } from "node:fs";
import fc from "fast-check";
import { EXECUTABLE } from "../../scripts/build.ts";
import { SCRIPT_SHELLS } from "../../src/request/shells.ts";
import { shellWord } from "../../src/shell/quote.ts";
import { asOrdinaryUser } from "../support/ordinary-user.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { installed, read } from "./fixtures.ts";

closeTerminalsAfterEach();

test.each([
  ["zsh", "~/.zshrc", 'eval "$(command prompt init zsh)"'],
  ["bash", "~/.bashrc", 'eval "$(command prompt init bash)"'],
  ["fish", "~/.config/fish/config.fish", "command prompt init fish | source"],
])("%s: adds its line once, keeps a backup, and undoes to the same bytes", (shell, file, line) => {
  const before = "# caf\xe9\nalias l=ls\n";
  const box = installed().files({ [file]: Buffer.from(before, "latin1") });
  expect(box.prompt(["setup", shell, "--dry-run"]).stdout).toContain(`+ ${line}`);
  expect(read(box, file)).toBe(before);

  expect(box.prompt(["setup", shell]).stdout).toContain(`+ ${line}`);
  const after = read(box, file);
  expect(after).toStartWith(before);
  expect(after).toEndWith(`\n${line}\n`);
  expect(read(box, `${file}.backup`)).toBe(before);
  expect(box.prompt(["setup", shell]).stdout).toContain("Already set up, on line 5");
  expect(read(box, file)).toBe(after);

  box.sh(`echo later >> ${box.path(file)}`);
  expect(box.prompt(["setup", shell, "--undo"]).stdout).toContain(`- ${line}`);
  expect(read(box, file)).toBe(`${before}later\n`);
  expect(read(box, `${file}.backup`)).toBe(before);
  expect(box.prompt(["setup", shell, "--undo"]).stdout).toContain("Nothing to undo");
});

test("a link stays a link, and its target keeps its mode", () => {
  const box = installed().files({ "~/dotfiles/zshrc": "alias l=ls" });
  chmodSync(box.path("~/dotfiles/zshrc"), 0o640);
  symlinkSync("dotfiles/zshrc", box.path("~/.zshrc"));
  expect(box.prompt(["setup", "zsh"]).stdout).toContain("a link to");
  expect(lstatSync(box.path("~/.zshrc")).isSymbolicLink()).toBe(true);
  expect(read(box, "~/dotfiles/zshrc")).toMatch(/^alias l=ls\n.*prompt init zsh/s);
  expect(statSync(box.path("~/dotfiles/zshrc")).mode & 0o777).toBe(0o640);
});

test("zsh reads the changed file, and not a copy that was compiled in the same second", () => {
  const box = installed({ "~/.zshrc": "true\n" });
  const isLoaded = () => box.run(["zsh", "-d", "-i", "-c", "print -n $+functions[_prompt_setup]"]).stdout;
  for (const [flags, loaded] of [
    [[], "1"],
    [["--undo"], "0"],
  ]) {
    // A date ahead stands for the same second, however slowly this runs.
    box.sh("zsh -fc 'zcompile ~/.zshrc'; touch -t 203701010000 ~/.zshrc.zwc");
    box.prompt(["setup", "zsh", ...flags]);
    expect(isLoaded()).toBe(loaded);
  }
});

test("follows a ZDOTDIR that only .zshenv knows", () => {
  const box = installed().files({ "~/.zshenv": "echo noise\nZDOTDIR=~/.config/zsh\n" });
  box.prompt(["setup"], { env: { SHELL: "/bin/zsh" } });
  expect(read(box, "~/.config/zsh/.zshrc")).toContain("prompt init zsh");
  expect(existsSync(box.path("~/.zshrc"))).toBe(false);
});

test("notices promptinit and other themes, but not in comments", () => {
  const rc = 'autoload -Uz promptinit\npromptinit\nprompt adam1\n# starship init zsh\nZSH_THEME="agnoster"\n';
  const { stdout } = installed().files({ "~/.zshrc": rc }).prompt(["setup", "zsh"]);
  expect(stdout).toContain('+ eval "$(command prompt init zsh)"');
  expect(stdout).toMatch(/loads a promptinit theme.*Remove line 3 /);
  expect(stdout).toMatch(/loads a framework's theme.*Change line 5 .* to ZSH_THEME=""/);
  expect(stdout).not.toContain("Starship");
});

test("gives the full path of an executable that is not on PATH, and names a profile that skips .bashrc", () => {
  const { stdout } = new Sandbox().tool("prompt", "").files({ "~/.bash_profile": "" }).prompt(["setup", "bash"]);
  expect(stdout).toContain(`eval "$(${shellWord(EXECUTABLE, "bash")} init bash)"`);
  expect(stdout).toContain(".bash_profile and not this file");
});

function installedInHome(folder = "~/.local/bin") {
  const box = new Sandbox().files({ [`${folder}/`]: "" });
  symlinkSync(EXECUTABLE, box.path(`${folder}/prompt`));
  return { box, env: { PATH: `${box.path(folder)}:${box.env.PATH}` } };
}

test.each([...SCRIPT_SHELLS])(
  "%s: an executable in the home is found by a shell that lacks its folder on PATH",
  (shell) => {
    const { box, env } = installedInHome("~/my tools");
    box.prompt(["setup", shell], { env });
    expect(box.prompt(["setup", shell]).stdout).toContain("Already set up");
    const file = { zsh: "~/.zshrc", bash: "~/.bashrc", fish: "~/.config/fish/config.fish" }[shell];
    expect(read(box, file)).toMatch(/~\/\$?'my tools\/prompt' init/);
    expect(box.run([shell, "-i", "-c", "prompt --version"]).stdout).toMatch(/prompt \d/);
  },
);

test("the bare name serves where the file itself puts the folder on PATH", () => {
  const { box, env } = installedInHome();
  box.files({ "~/.bashrc": 'PATH="$HOME/.local/bin:$PATH"\n' });
  expect(box.prompt(["setup", "bash"], { env }).stdout).toContain('+ eval "$(command prompt init bash)"');
});

test("its own line is mended when that names a copy that is gone, unless it was edited", () => {
  const box = installed();
  box.prompt(["setup", "zsh"]);
  const fresh = read(box, "~/.zshrc");
  box.files({ "~/.zshrc": fresh.replace("$(command prompt", "$(~/old/dist/prompt") });
  expect(box.prompt(["setup", "zsh"]).stdout).toMatch(/- eval .*old.*\+ eval "\$\(command prompt init zsh\)"/s);
  expect(read(box, "~/.zshrc")).toBe(fresh);
  box.files({ "~/.zshrc": fresh.replace("eval", "source ~/init.zsh || eval") });
  expect(box.prompt(["setup", "zsh"]).stdout).toContain("Already set up");
});

test.each(["promptinit; prompt prompt", 'ZSH_THEME="prompt"', "source ~/src/prompt/prompt.plugin.zsh"])(
  "%s counts as set up, and as no rival",
  (line) => {
    const box = installed().files({ "~/.zshrc": `${line}\n` });
    expect(box.prompt(["setup", "zsh"]).stdout).toContain("Already set up, on line 1");
    expect(box.prompt(["doctor"], { env: { SHELL: "/bin/zsh" } }).stdout).not.toContain("remove that line");
  },
);

test("undo takes the MANPATH line too, after the file has been given CRLF line ends", () => {
  const added = '# Added by "prompt setup".\r\nexport MANPATH=:/x\r\neval "$(prompt init zsh)"\r\n';
  const own = 'eval "$(zoxide init zsh)"\r\n';
  const box = installed().files({ "~/.zshrc": added + own });
  box.prompt(["setup", "zsh", "--undo"]);
  expect(read(box, "~/.zshrc")).toBe(own);
});

test("undo names the other shells that still load it", () => {
  const box = installed();
  for (const shell of ["zsh", "fish"]) box.prompt(["setup", shell]);
  const { stdout } = box.prompt(["setup", "zsh", "--undo"]);
  expect(stdout).toContain("config.fish still loads it; run: prompt setup fish --undo");
  expect(stdout).not.toContain("bash");
});

test("a read-only file is left alone, with the change to make", () => {
  const box = installed().files({ "~/.zshrc": "alias l=ls\n" });
  chmodSync(box.path("~/.zshrc"), 0o444);
  const { code, stdout, stderr } = box.run([...asOrdinaryUser(box), "prompt", "setup", "zsh"]);
  expect([code, read(box, "~/.zshrc"), existsSync(box.path("~/.zshrc.backup"))]).toEqual([1, "alias l=ls\n", false]);
  expect(stdout + stderr).toMatch(/\+ eval.*is read-only/s);
});

test.each([
  [Buffer.from("\ufeffalias l=ls\n", "utf16le"), "is in UTF-16"],
  [Buffer.from("alias l=ls\ralias m=more\r"), "carriage returns alone"],
  [Buffer.from('if true; then\r\n  eval "$(starship init bash)"\r\nfi\r\n'), "has Windows line ends"],
  [Buffer.from('for tool in starship; do eval "$($tool init bash)"; done\ncat <<END\n'), "would never run"],
])("a file that bash cannot use as it is saved is left alone: %#", (bytes, reason) => {
  const box = installed().files({ "~/.bashrc": bytes });
  expect(box.prompt(["setup", "bash", "--from-starship"]).stderr).toContain(reason);
  expect(read(box, "~/.bashrc")).toBe(bytes.toString("latin1"));
});

test("refuses with a reason", () => {
  const box = installed().files({ "~/.zshrc": 'eval "$(prompt init zsh)"\n' });
  box.sh("mkfifo ~/.bashrc");
  expect(box.prompt(["setup", "zsh", "--undo"]).stderr).toContain("remove it yourself");
  expect(box.prompt(["setup", "bash"]).stderr).toContain("not a file that can be read");
  box.sh("mkdir -p ~/.config/fish; ln -s ~/gone/config.fish ~/.config/fish/");
  expect(box.prompt(["setup", "fish"]).stderr).toContain("links into a folder that is missing");
  expect(box.prompt(["setup", "fish"], { env: { HOME: undefined } }).stderr).toContain("HOME is not set");
  expect(box.prompt(["setup"], { env: { SHELL: "/bin/ksh" } })).toMatchObject({ code: 2 });
});

test("sets up the shell that runs it, whatever the login shell is", async () => {
  const box = installed();
  box.env.SHELL = "/bin/zsh";
  const terminal = new Terminal(box, ["bash", "--norc", "-i"], { columns: 200 });
  terminal.enter("prompt setup");
  await terminal.shows("exec bash");
  expect(read(box, "~/.bashrc")).toContain("prompt init bash");
});

test.each([...SCRIPT_SHELLS])("%s reads any quoted text back", (shell) => {
  const unit = fc.constantFrom(..."'\"\\$`!%*?~{}()[]#;&|= \n\taé界");
  const texts = fc.sample(fc.string({ unit }), 200);
  const lines = texts.map((text) => `printf '%s\\0' ${shellWord(text, shell)}\n`).join("");
  const { stdout } = new Sandbox().run([shell], { input: (shell === "zsh" ? "setopt rc_quotes\n" : "") + lines });
  expect(stdout.split("\0").slice(0, -1)).toEqual(texts);
});
