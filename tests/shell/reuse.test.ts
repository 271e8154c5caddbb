import { describe, expect, test } from "bun:test";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { canWatch } from "../vcs/git/support.ts";
import { INIT, residentOf, VI_KEYS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const FORMAT = "$directory$git_branch$git_status$env_var$zsh$dir_stack$status$jobs$cmd_duration";
const OPTIONS = `git_branch.format = "$branch "
git_status.format = "($all_status )"
env_var.MARK.format = "$env_value "
zsh.own = { variable = "own", format = "$output " }
dir_stack = { disabled = false, format = "stack$count " }
status = { disabled = false, format = "$int ", pipestatus = true, pipestatus_format = "$pipestatus", pipestatus_separator = "" }
cmd_duration = { format = "slow ", min_time = 1000 }`;
/** Puts `asked` on the screen whenever zsh needs a new reply. */
const TELL = 'functions[_prompt_get_reply]="(( \\$# )) || print asked; $functions[_prompt_get_reply]"';

async function start(options = "") {
  const box = withPrompt(FORMAT, `${OPTIONS}\n${options}`);
  box.sh("git init -qb one && git commit -q --allow-empty -m first");
  const terminal = Terminal.zsh(box, `${VI_KEYS.zsh}\n${INIT}`);
  await terminal.shows("project one >");
  terminal.enter(TELL);
  let count = 0;
  /** The screen's lines after a command, once its prompt is up. */
  const run = async (line: string) => {
    const mark = `mark${++count}`;
    terminal.enter(`clear; echo ${mark}; ${line}`);
    return (await terminal.shows(new RegExp(`^${mark}\\n[\\s\\S]*>$`))).slice(mark.length + 1);
  };
  const reusing = () => until(async () => (await run("true")) === "project one >");
  await reusing();
  return { box, terminal, run, reusing };
}

describe.skipIf(!canWatch)("in a watched repository (needs inotify on a local file system)", () => {
  test("a reply is reused after a command that changes nothing, and after no other", async () => {
    const { box, terminal, run, reusing } = await start();
    for (const [change, shown, undo] of [
      ["false", "project one 1 !>", "true"],
      ["false | true", "project one 1 0 >", "true"],
      ["sleep 1.1", "project one slow >", "true"],
      ["export MARK=marked", "project one marked >", "unset MARK"],
      ["own=mine", "project one mine >", "unset own"],
      ["pushd -q .", "project one stack1 >", "popd -q"],
      ["tail -f /dev/null &", "project one ✦ >", "kill %1; wait"],
      ["touch new", "project one ? >", "rm new"],
      ["git checkout -qb two", "project two >", "git checkout -q one"],
      [`sed -i.old s/'$branch '/'on $branch '/ ${box.configFile}`, "project on one >", `mv ${box.configFile}{.old,}`],
    ]) {
      expect(await run(change), change).toContain("asked\n");
      await terminal.shows(`asked\n${shown}`);
      await run(undo);
      await reusing();
    }
  });

  test("the reply of a vi mode is not reused", async () => {
    const { terminal } = await start();
    terminal.press("Escape");
    await terminal.shows("N>");
    terminal.press("Enter");
    await terminal.shows(/N>\nasked\nproject one >$/);
  });

  test("the terminal's title is set again with a reused reply", async () => {
    const { terminal, run } = await start('shell_integration = { title = true, title_format = "idle" }');
    await until(async () => (await run("printf '\\e]2;other\\a'")) === "project one >");
    expect(terminal.query("pane_title")).toBe("idle");
  });

  test.each(["SIGSTOP", "SIGKILL"])("nothing is reused on the word of a resident that got %s", async (signal) => {
    const { terminal, run } = await start();
    const pid = await residentOf(terminal);
    expect(await run(`kill -${signal.slice(3)} ${pid}; git checkout -qb two`)).not.toContain("one");
    await terminal.shows("project two >");
  });
});
