import { expect, test } from "bun:test";
import { publicCommands } from "../../src/cli/help.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();

const fromFile = (box: Sandbox, shell: string, file: string) =>
  box.files({ [file]: box.prompt(["completions", shell]).stdout });

const WAYS: Record<string, (box: Sandbox) => Terminal> = {
  "zsh, from fpath": (box) =>
    Terminal.zsh(
      fromFile(box, "zsh", "~/.zfunc/_prompt"),
      "fpath=(~/.zfunc $fpath); autoload -Uz compinit; compinit -uD; PS1='ready '",
    ),
  "zsh, evaluated": (box) =>
    Terminal.zsh(box, `autoload -Uz compinit; compinit -uD; eval "$(prompt completions zsh)"; PS1='ready '`),
  "zsh, with the prompt unloaded": (box) =>
    Terminal.zsh(
      box,
      `autoload -Uz compinit; compinit -uD; eval "$(prompt completions zsh)"; eval "$(prompt init zsh)"
      prompt_plugin_unload; PS1='ready '`,
    ),
  bash: (box) => new Terminal(box.files({ "~/.bashrc": `eval "$(prompt completions bash)"; PS1='ready '` }), ["bash"]),
  fish: (box) => {
    fromFile(box, "fish", "~/.config/fish/completions/prompt.fish").files({
      "~/.config/fish/config.fish": "set fish_autosuggestion_enabled 0; function fish_prompt; echo 'ready '; end",
      "~/.local/share/fish/generated_completions/": "",
    });
    return new Terminal(box, ["fish"]);
  },
};

test.each(Object.keys(WAYS))("%s completes commands, flags, values, operands and paths", async (way) => {
  const terminal = WAYS[way](new Sandbox().files({ "my config.toml": "", "folder/": "", "fold.txt": "" }));
  await terminal.shows("ready");
  for (const [typed, completed] of [
    ["compl", "completions"],
    ["print --cmd-d", "print --cmd-duration"],
    ["print --shell pl", "print --shell plain"],
    ["print --shell=an", "print --shell=ansi"],
    ["module cmd_d", "module cmd_duration"],
    ["print --config my", "print --config my\\ config.toml"],
    ["print --path fol", "print --path folder/"],
  ]) {
    terminal.type(`prompt ${typed}\t`);
    await terminal.shows(`ready prompt ${completed}`);
    terminal.press("C-u");
  }
});

test("the manual page formats without a warning and holds every flag and example", () => {
  const box = new Sandbox();
  const { stdout, stderr } = box.run(["groff", "-man", "-ww", "-Tutf8", "-rLL=400n", "-P-cbou"], {
    input: box.prompt(["man"]).stdout,
  });
  expect(stderr).toBe("");
  for (const [name, { flags, examples }] of publicCommands()) {
    expect(examples, `examples of ${name}`).not.toBeEmpty();
    for (const text of [`prompt ${name}`, ...Object.keys(flags).map((flag) => `--${flag}`), ...examples.flat()]) {
      expect(stdout).toContain(text);
    }
  }
});
