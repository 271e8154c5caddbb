import { expect, test } from "bun:test";
import { chmodSync, existsSync, readFileSync, renameSync } from "node:fs";
import { SCRIPT_SHELLS, type ScriptShell } from "../../src/request/shells.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { drawnByScript, PROGRAMS, scriptFor } from "./support.ts";

closeTerminalsAfterEach();

const NAME = "%F{red} $(touch ran)`touch ran`\\u!!\x1b[31m\n界";
const BRANCH = "$(touch${IFS}ran)%B`id`!!";

/** fish colours a line from another thread, which may not have finished when the line is typed in one go. */
const QUIET_FISH = `set fish_greeting; set fish_autosuggestion_enabled 0
  for kind in command param end quote option operator escape error keyword valid_path
    set -g fish_color_$kind normal
  end`;

function open(box: Sandbox, shell: ScriptShell, name: string, rc: string) {
  const file = box.path(`~/${name}/.zshrc`);
  box.files({ [file]: `${rc}\n`, "~/.local/share/fish/generated_completions/": "" });
  const command = {
    zsh: [`ZDOTDIR=${box.path(`~/${name}`)}`, "zsh", "-d", "-i"],
    bash: [PROGRAMS.bash, "--rcfile", file, "-i"],
    fish: ["fish", "-P", "-C", `${QUIET_FISH}; source ${file}`],
  }[shell];
  return new Terminal(box, command, { columns: 140, rows: 40 });
}

const PRELUDE = {
  zsh: "setopt prompt_bang no_unset; alias read=oops",
  bash: "set -u",
  fish: "",
};
const INIT = {
  zsh: 'eval "$(prompt init zsh)"',
  bash: 'eval "$(prompt init bash)"',
  fish: "prompt init fish | source",
};

test.each(SCRIPT_SHELLS.flatMap((shell) => ["default", "powerline"].map((preset) => [shell, preset] as const)))(
  "%s shows the executable's screen with the %s preset",
  async (shell, preset) => {
    // bash cannot repaint, so on a busy machine it has to wait for git.
    const box = new Sandbox(`extends = "${preset}"
      command_timeout = 30000
      latency_budget = 15000
      cmd_duration.disabled = true`);
    box.files({ [`${NAME}/file`]: "" });
    box.run(["sh", "-c", 'cd ./* && git init -q -b "$0"', BRANCH]);
    box.files({ "~/exported": box.prompt(["export", shell]).stdout });
    const real = open(box, shell, "real", INIT[shell]);
    const exported = open(box, shell, "own", `${PRELUDE[shell]}\nsource ~/exported\nsource ~/exported`);
    const steps: [keys: string, sign: string | RegExp][] = [
      ["", "project"],
      ["cd ./*\r", BRANCH],
      ["git add file; sh -c 'exit 130'\r", "130 INT"],
      ["cd /usr/share\r", "/usr/share"],
      ["typed\x01first ", "first typed"],
    ];
    for (const [keys, sign] of steps) {
      for (const terminal of [real, exported]) {
        if (keys) terminal.type(keys);
        await terminal.shows(sign);
      }
      const look = (terminal: Terminal) => JSON.stringify([terminal.screen({ colors: true }), terminal.cursor]);
      await until(
        () => look(real) === look(exported),
        () => `the same screen:\n${look(real)}\n${look(exported)}`,
      );
    }
    expect(box.sh("find ~ -name ran")).toBe("");
  },
);

test.each([...SCRIPT_SHELLS])("%s follows durations, jobs and the vi mode", async (shell) => {
  const box = new Sandbox(`format = "$cmd_duration$jobs$character"
    cmd_duration = { min_time = 50, format = "slow " }
    jobs = { number_threshold = 1, format = "jobs $number " }`);
  box.files({ "~/exported": scriptFor(box, shell).text });
  const vi = { zsh: "bindkey -v", bash: "", fish: "fish_vi_key_bindings" }[shell];
  const terminal = open(box, shell, "own", `${vi}\nsource ~/exported`);
  await terminal.shows("❯");
  terminal.enter("sleep 0.1");
  await terminal.shows("slow ❯");
  terminal.enter("sleep 100 &");
  await terminal.shows("jobs 1 ❯");
  if (!vi) return;
  terminal.press("Escape");
  await terminal.shows("jobs 1 ❮");
});

function repository() {
  const box = new Sandbox('extends = "default"');
  box.sh("git init -q -b main; echo '* filter=x' >.gitattributes; echo 1 >a; git add .; git commit -qm a; echo 2 >a");
  return box;
}

test.each([...SCRIPT_SHELLS])("%s starts git once, and nothing else", (shell) => {
  const box = repository().tool("git", `echo "$*" >>"$HOME/log"; exec ${Bun.which("git")} "$@"`);
  box.files({ git: "#!/bin/sh\necho wrong >>~/log" });
  chmodSync(box.path("git"), 0o755);
  box.sh(`ln -s ${Bun.which(PROGRAMS[shell])} ~/bin/${shell}`);
  box.env.PATH = `.:${box.bin}`;
  // Any other program would be missing, and the shell would say so.
  expect(Bun.stripANSI(drawnByScript(box, shell))).toMatch(/main.*!1.*\n.*❯[^\n]*$/);
  expect(readFileSync(box.path("~/log"), "utf8")).toMatch(/^[^\n]* status [^\n]*\n$/);
});

const FILTER = '[FiLter "x"]\n\tclean = touch ~/ran\n';
const TRAPS: Record<string, [set: (box: Sandbox) => unknown, sign: string]> = {
  fsmonitor: [(box) => box.sh("git config core.fsmonitor 'touch ~/ran'"), "!1"],
  "a filter": [(box) => box.run(["sh", "-c", "cat >>.git/config"], { input: FILTER }), "⌀"],
  "a filter after a NUL": [(box) => box.run(["sh", "-c", "cat >>.git/config"], { input: `#\0\n${FILTER}` }), "⌀"],
  "an included filter": [(box) => box.files({ ".git/more": FILTER }).sh("git config include.path more"), "⌀"],
  "a work tree's filter": [
    (box) => box.files({ ".git/config.worktree": FILTER }).sh("git config extensions.worktreeConfig true"),
    "⌀",
  ],
  "a filter behind commondir": [
    (box) => {
      box.sh("cp -R .git ../common; echo ../../common >.git/commondir");
      box.run(["sh", "-c", "cat >>../common/config"], { input: FILTER });
    },
    "⌀",
  ],
  "a submodule's filter": [
    (box) => {
      box.sh("git clone -q . ../sub");
      renameSync(box.path("../sub"), box.path("sub"));
      box.sh("git add sub 2>&1; echo 3 >sub/a");
      box.run(["sh", "-c", "cat >>sub/.git/config"], { input: FILTER });
    },
    "!1",
  ],
};

test.each(Object.keys(TRAPS))("no shell runs %s of a repository", (name) => {
  const box = repository();
  const [set, sign] = TRAPS[name];
  set(box);
  for (const shell of SCRIPT_SHELLS) {
    expect(drawnByScript(box, shell)).toContain(sign);
    expect(existsSync(box.path("~/ran"))).toBe(false);
  }
  box.run(["git", "status"]);
  expect(existsSync(box.path("~/ran")), "plain git falls for it").toBe(true);
});

test("a script holds only what its config needs, and stderr names the rest", () => {
  const box = new Sandbox(`format = "$directory$nodejs$python$git_branch$character"
    transient_format = "> "
    directory = { unique_prefix = true }
    git_branch = { format = "$branch" }
    [[when]]
    min_width = 1
    format = "$battery"`);
  for (const shell of SCRIPT_SHELLS) {
    const { stdout, stderr } = box.prompt(["export", shell]);
    expect(
      stdout.match(/porcelain|svn_info|power_supply|_ep_open_block|_ep_clock|_ep_widths|[\0-\t\v-\x1f]/)?.[0],
    ).toBeUndefined();
    expect(stderr).toBe(
      "prompt: left out these segments: nodejs\n" +
        "prompt: left out these settings: fit_to_width, [[when]], transient_format, directory.unique_prefix, $version of python\n",
    );
  }
  expect(box.config("format = [").prompt(["export", "zsh"])).toMatchObject({ code: 1, stdout: "" });
});
