// The commands that tell of the shell that runs them.
import { describe, expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();

const WIDE = { columns: 250, rows: 80 };
const CONFIG = `extends = []
format = "$directory$custom$character"
latency_budget = 20000
[custom.runs]
when = true
shell = "sh"
timeout = 20000
command = "echo >>~/runs; echo counted"
`;

describe.each(["zsh", "bash", "fish"])("%s", (shell) => {
  test("explain gives the last prompt from the resident, runs nothing, and leaves no file", async () => {
    const box = new Sandbox(CONFIG).files({ "~/tmp/": "" });
    const terminal = Terminal.shell(box, shell, WIDE);
    await terminal.shows("counted");
    const line = "cat ~/runs >~/before; TMPDIR=$HOME/tmp prompt explain --json | cat >~/report; cat ~/runs >~/after";
    terminal.enter(`${line}; echo ended $HOME`);
    await terminal.shows(`ended ${box.home}`);
    const read = (name: string) => readFileSync(box.path(`~/${name}`), "utf8");
    const report = JSON.parse(read("report"));
    expect(report).toMatchObject({ source: "resident", total_ms: expect.any(Number), budget_ms: 20000 });
    expect(report.segments).toContainEqual(expect.objectContaining({ name: "custom.runs", text: "counted " }));
    expect(read("after")).toBe(read("before"));
    expect(readdirSync(box.path("~/tmp"))).toEqual([]);

    terminal.enter("command prompt explain");
    await terminal.shows("until this shell's last prompt could be drawn");
    terminal.enter("cd /; prompt explain");
    await terminal.shows("in a new process");
  });

  test("doctor is the same through a pipe, and toggle says what it did", async () => {
    const box = new Sandbox();
    const terminal = Terminal.shell(box, shell, WIDE);
    await terminal.shows("❯");
    terminal.enter("prompt doctor >~/plain; prompt doctor | cat >~/piped; prompt toggle directory");
    await terminal.shows("directory is now off in this shell");
    expect(box.sh("cat ~/piped")).toBe(box.sh("cat ~/plain"));
    expect(box.sh("cat ~/piped")).toMatch(/^ok +shell/);
    terminal.enter("prompt toggle directory");
    await terminal.shows("directory is now on again");
  });
});

test("explain times a new process when the resident does not answer", async () => {
  const terminal = Terminal.shell(new Sandbox(CONFIG), "zsh", WIDE);
  await terminal.shows("counted");
  const [pid] = terminal.residents;
  terminal.enter(`kill -STOP ${pid}; prompt explain; kill -CONT ${pid}`);
  await terminal.shows("in a new process");
});

test.each([
  ["zsh", "other() { PS1='other> ' }; autoload add-zsh-hook; add-zsh-hook preexec other"],
  ["fish", "function fish_prompt; echo 'other> '; end"],
])("in %s, doctor finds a prompt that no known line loads", async (shell, after) => {
  const terminal = Terminal.shell(new Sandbox(), shell, { after, ...WIDE });
  await terminal.shows(/other>|❯/);
  terminal.enter("prompt doctor || echo failed in $HOME");
  expect(await terminal.shows("failed in /")).toMatch(/problem +other prompts: something else is drawing/);
});

test.each(["source ~/powerlevel10k/powerlevel10k.zsh-theme", 'ZSH_THEME="powerlevel10k/powerlevel10k"'])(
  "Powerlevel10k, loaded before us by %s, is a problem with its remedy",
  (loader) => {
    const instant = "if [[ -r ~/.cache/p10k-instant-prompt-me.zsh ]]; then\n. ~/.cache/p10k-instant-prompt-me.zsh\nfi";
    const box = new Sandbox().files({
      "~/.zshrc": `${instant}\n${loader}\nsource ~/.p10k.zsh\neval "$(prompt init zsh)"\n`,
    });
    const env = { SHELL: "/bin/zsh", PROMPT_SESSION: "1" };
    for (const PROMPT_DRAWN_BY of [undefined, "${(e)_p9k_t[7]}"]) {
      const { code, stdout } = box.prompt(["doctor"], { env: { ...env, PROMPT_DRAWN_BY } });
      expect([code, stdout]).toEqual([
        1,
        expect.stringMatching(/problem +other prompts: .*Powerlevel10k.*\n.*setup zsh --from-p10k/),
      ]);
    }
    expect(box.prompt(["doctor"], { env: { ...env, PROMPT_DRAWN_BY: "$_prompt_left" } }).code).toBe(0);
  },
);
