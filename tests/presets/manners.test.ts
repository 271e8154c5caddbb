// What each preset takes over from the prompt in whose manner it is.
import { describe, expect, test } from "bun:test";
import { PRESETS } from "../../config/presets/index.ts";
import { bothWays, drawnByScript } from "../export/support.ts";
import { draw, marked } from "../layout/support.ts";
import { asMachine, restoreMachineAfterEach } from "../segments/machine/fixture.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();
restoreMachineAfterEach();

const COMMIT = "git commit -q --allow-empty -m x";

/** A clone that is level with ~/origin. */
function clone(preset: string, more = "") {
  const box = new Sandbox(`extends = "${preset}"\ncommand_timeout = 30000\n${more}`).files({ a: "" });
  box.sh(`git init -qb main; git add a; ${COMMIT}; git clone -q --bare . ~/origin
    git remote add origin ~/origin; git push -qu origin main`);
  return box;
}

const colored = async (box: Sandbox, format: string) => marked(await box.render(format, { shell: "ansi" }));
const hashOf = (box: Sandbox) => box.sh("git rev-parse --short=7 HEAD").trim();

describe("git-prompt-kit", () => {
  test("a detached commit is coloured by dirtiness", async () => {
    const box = clone("git-prompt-kit");
    box.sh("git checkout -q --detach");
    expect(await colored(box, "$git_commit")).toStartWith(`<38;5;244>${hashOf(box)}`);
    expect(await colored(box.files({ new: "" }), "$git_commit")).toStartWith(`<38;5;168>${hashOf(box)}`);
  });

  test("commits that go to a push remote do not colour the upstream", async () => {
    const box = clone("git-prompt-kit");
    box.sh(`git remote rename origin source; ${COMMIT}`);
    expect(await colored(box, "$git_status")).toBe("<38;5;136>source<0> <38;5;136>+1<0> ");
    box.sh(`git clone -q --bare ~/origin ~/fork; git remote add fork ~/fork; git fetch -q fork
      git config remote.pushDefault fork; git config push.default current`);
    expect(await colored(box, "$git_status")).toBe("<38;5;244>source<0> <38;5;244>+1<0> <38;5;136>fork⇢1<0> ");
    box.sh("git push -q");
    expect(await colored(box, "$git_status")).toEndWith("<38;5;244>fork<0> ");
    box.sh("git push -q source main; git reset -q HEAD~");
    expect(await colored(box, "$git_status")).toStartWith("<38;5;136>source<0> <38;5;136>-1<0> ");
    box.config('git_status.format = "$push_ahead_count/$push_behind_count"');
    expect(await box.render("$git_status")).toBe("0/1");
  });
});

test("truncated-path colours the stash mark by dirtiness", async () => {
  const box = clone("truncated-path");
  box.sh("echo 1 >a; git stash -q");
  expect(await colored(box, "$git_status")).toMatch(/<1;32>«?∘/);
  expect(await colored(box.files({ a: "2" }), "$git_status")).toContain("<1;31>∘");
});

test.each(["zsh", "fish"] as const)("in %s, the prompt is repainted when a fetch ends", async (shell) => {
  const box = clone("compact", "remote_sync.enabled = true").files({ "~/hold": "" });
  box.tool("serve", 'touch ~/fetching; while [ -e ~/hold ]; do sleep 0.02; done; exec git upload-pack "$@"');
  box.sh(`${COMMIT}; git push -q; git reset -q HEAD~; git update-ref refs/remotes/origin/main HEAD
    git config --global remote.origin.uploadpack serve`);
  const terminal = Terminal.shell(box, shell);
  await until(() => Bun.file(box.path("~/fetching")).exists());
  terminal.type("typed");
  await terminal.shows(/project main typed$/);
  box.sh("rm ~/hold");
  await terminal.shows(/project main \[1\] typed$/);
});

describe("zygal", () => {
  const busy = (more = "") => {
    const box = clone("zygal", `format = "$vcs"\n${more}`);
    box.sh(`${COMMIT}; echo 1 >a; git stash -q; echo 2 >a; git add a; echo 3 >a; touch new`);
    return box;
  };

  test("follows GIT_PS1_SHOW variables, in an export too", async () => {
    const box = busy();
    const cases = [
      [{}, "*+$%>"],
      [{ GIT_PS1_SHOWDIRTYSTATE: "", GIT_PS1_SHOWSTASHSTATE: "1" }, "$%>"],
      [{ GIT_PS1_SHOWSTASHSTATE: "", GIT_PS1_SHOWUPSTREAM: "" }, "%"],
      [{ GIT_PS1_SHOWUNTRACKEDFILES: "", GIT_PS1_SHOWUPSTREAM: "verbose" }, "|u+1"],
    ] as const;
    for (const [env, flags] of cases) {
      Object.assign(box.env, env);
      expect(await box.render("$vcs")).toBe(` main ${flags} `);
      const { scripts, engine } = await bothWays(box);
      expect(scripts).toEqual(engine);
    }
  });

  test("single flags can be hidden, and a detached HEAD shows its hash", async () => {
    const box = busy('git_status.hide_flags = ["+", "%"]');
    box.sh("git checkout -q --detach");
    expect(await box.render("$vcs")).toBe(` (${hashOf(box)}...) *$ `);
    const { scripts, engine } = await bothWays(box);
    expect(scripts).toEqual(engine);
  });

  test("an export shows Mercurial's flags, and runs nothing that the repository defines", async () => {
    const box = new Sandbox('extends = "zygal"\nformat = "$hg_status"').files({ a: "", gone: "" });
    box.sh(`export HGUSER=test; hg init; hg commit -qAm 0; echo 1 >a; hg shelve -q; echo 2 >a; hg commit -qm 1
      hg update -q 0; echo 3 >a; hg commit -qm 2; hg merge -q --tool :fail || true; rm gone; touch new`);
    box.files({ ".hg/hgrc": "[hooks]\npre-status = touch ~/ran" }).cd("below");
    const { scripts, engine } = await bothWays(box);
    expect(Bun.stripANSI(engine.fish)).toBe("=+!$% ");
    expect(scripts).toEqual(engine);
    expect(await Bun.file(box.path("~/ran")).exists()).toBe(false);
    box.files({ "../.hg/hgrc": "[encode]\n** = touch ~/ran" });
    for (const shell of ["bash", "fish"] as const) expect(drawnByScript(box, shell)).toContain("⌀");
  });
});

describe("yazpt", () => {
  test("a detached HEAD shows its tag, or else its hash", async () => {
    const box = clone("yazpt");
    box.sh("git checkout -q --detach");
    expect(await box.render("$git_branch")).toBe(` ${hashOf(box)}`);
    box.sh("git tag v1");
    expect(await box.render("$git_branch")).toBe(" v1");
  });

  test("a folder that Subversion does not keep is grey", async () => {
    const box = new Sandbox('extends = "yazpt"');
    box.sh(`svnadmin create ~/svn; svn mkdir -qm m "file://$HOME/svn/trunk"; svn co -q "file://$HOME/svn/trunk" .
      svn propset -q svn:ignore build .; svn mkdir -q added`);
    const isGrey = async (folder: string) =>
      (await colored(box.cd(`~/project/${folder}`), "$svn_branch")).includes("244");
    expect([await isGrey(""), await isGrey("added"), await isGrey("build/x"), await isGrey(".svn")]).toEqual([
      false,
      false,
      true,
      true,
    ]);
  });

  test("`prompt prompt NAME` chooses a preset, under the user's own keys and Prezto's settings", async () => {
    const box = new Sandbox('extends = "pure"\ncharacter = { success_symbol = "ok", root_success_symbol = "ok" }').cd(
      "source/api",
    );
    const rc = `mkdir ~/f; command prompt init zsh --theme >~/f/prompt_prompt_setup; fpath+=(~/f); cd ${box.directory}
      zstyle :prezto:module:prompt pwd-length short; zstyle :prezto:module:prompt show-return-val no
      autoload -Uz promptinit; promptinit; prompt prompt yazpt-dense`;
    const terminal = Terminal.zsh(box, rc);
    await terminal.shows("[~/p/s/api] ok");
    terminal.enter("(exit 7)");
    await terminal.shows(/\[~\/p\/s\/api\] ✘ \S$/);
    terminal.enter("prompt prompt yazpt-spearmint");
    await terminal.shows(/~\/p\/s\/api 0\nok$/);
    terminal.enter("prompt prompt");
    await terminal.shows(/~\/project\/source\/api\nok$/);
  });

  test("a mistyped PROMPT_PRESET gets a hint, and leaves the config as it is", () => {
    const { stdout, stderr } = new Sandbox('format = "mine"').prompt(["print"], { env: { PROMPT_PRESET: "yazp" } });
    expect(stdout).toContain("mine");
    expect(stderr).toMatch(/PROMPT_PRESET.*no preset "yazp".*yazpt/);
  });

  test("yolo differs from shell to shell", async () => {
    const box = new Sandbox('extends = "yazpt-yolo"');
    const looks = new Set();
    for (const pid of ["10", "11", "12", "13"])
      looks.add((await draw(box, { shell: "ansi", env: { PROMPT_SESSION: pid } })).left);
    expect(looks.size).toBe(4);
  });
});

test("promptline takes its warning colours from an imported theme", async () => {
  const theme = "{'airline_a': ['', '', 17, 190], 'airline_warning': ['', '', 16, 202]}";
  const box = new Sandbox().files({ "~/.vimrc": "" });
  box.files({
    "~/.vim/autoload/airline/themes/dark.vim": `let g:airline#themes#dark#palette = {'normal': ${theme}}\n`,
  });
  box.files({ "~/.config/prompt/colors.toml": box.prompt(["palette", "airline"]).stdout });
  box.config('extends = ["promptline", "colors.toml"]');
  expect(marked(await box.render("$status", { shell: "ansi", status: 3 }))).toContain("48;5;202;38;5;16");
});

test("ps1-git-efficient is silent after Ctrl-C, and has one star for any change", async () => {
  const box = clone("ps1-git-efficient");
  expect([await box.render("$status", { status: 130 }), await box.render("$status", { status: 1 })]).toEqual([
    "",
    " ?1",
  ]);
  for (const change of ["echo 1 >a", "git add a", "echo 2 >a"]) {
    box.sh(change);
    expect(await box.render("$git_status")).toBe("*");
  }
  expect(Object.values(PRESETS).join()).not.toMatch(/\u200b|\\u200b/);
});

describe("from-scratch", () => {
  test("another person's home is ~name, and a service's is not", async () => {
    const box = asMachine(new Sandbox('extends = "from-scratch"'));
    const others = box.home;
    box.files({ "etc/passwd": `ann:x:5:5::${others}/ann/:/bin/zsh\nwww:x:6:6::${others}/www:/usr/sbin/nologin\n` });
    const shown = (folder: string) =>
      box
        .cd(`${others}/${folder}`)
        .render("$directory", { env: { HOME: "/nonexistent", PROMPT_CONFIG: box.configFile } });
    expect([await shown("ann/src"), await shown("anne"), await shown("www")]).toEqual([
      "~ann/src",
      `${others}/anne`,
      `${others}/www`,
    ]);
  });

  test("the title names the terminal", async () => {
    const box = new Sandbox('extends = "from-scratch"');
    box.env.TERM_PROGRAM = "WezTerm";
    const terminal = Terminal.zsh(box);
    await until(() => terminal.query("pane_title") === "~/project — WezTerm");
    terminal.enter("cat");
    await until(() => terminal.query("pane_title") === "~/project — cat — WezTerm");
  });
});

test("the parts of the time and the date have styles of their own, in xterm's colour names", async () => {
  const box =
    new Sandbox(`time = { disabled = false, utc_time_offset = 0, format = "[$hour12](navy):[$minute](bg:Grey30) $ampm " }
    date = { utc_time_offset = 0, format = "[$weekday_name](darkgreen) $day $month $year" }`);
  const drawn = await box.render("$time$date", { shell: "ansi", now: Date.UTC(2026, 2, 2, 14, 5) });
  expect(marked(drawn)).toBe("<34>02<0>:<48;5;239>05<0> PM <38;5;22>Monday<0> 2 Mar 2026");
});
