// What bash and fish must both get right: results, poor terminals, saved scripts and the end of a resident.
import { describe, expect, test } from "bun:test";
import { copyFileSync, symlinkSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { isAlive } from "../support/processes.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const STATUS =
  'status = { disabled = false, pipestatus = true, pipestatus_format = "<$pipestatus>", format = "$status" }';

const LINES_AFTER_A_PIPELINE = {
  bash: [
    ["x=1", ">"],
    ["f() { true | true; }", ">"],
    ["sleep 9 | sleep 9 &", ">"],
    ["case a in b) ;; esac", ">"],
    ["for each in; do :; done", ">"],
    ["{ :; } </missing", "1!>"],
    ["[[ a == b ]]", "1!>"],
    ["fi", "(2|258)!>"],
    ["false | true", "<1\\|0>>"],
    ["piped", "<1\\|0>>"],
  ],
  fish: [
    ["set x 1", ">"],
    ["function f; end", ">"],
    ["sleep 9 &", ">"],
    ["begin; end", ">"],
    ["test a = b", "1!>"],
    ["false | true", "<1\\|0>>"],
  ],
};

describe.each(["bash", "fish"] as const)("%s", (shell) => {
  test("the statuses are those of the line just entered, whatever sort it was", async () => {
    const terminal = Terminal.shell(withPrompt("$status", STATUS), shell, { before: "alias piped='false | true'" });
    await terminal.shows(/^>$/);
    for (const [line, shown] of LINES_AFTER_A_PIPELINE[shell]) {
      terminal.enter("clear; false | true");
      await terminal.shows(/^<1\|0>>$/);
      terminal.enter(line);
      await terminal.shows(new RegExp(`\\n${shown}$`));
    }
  });

  test("magic enter has the last command's status", async () => {
    const box = withPrompt("", `${STATUS}\nmagic_enter = { disabled = false, format = "magic $status" }`);
    const terminal = Terminal.shell(box, shell);
    await terminal.shows(/^>$/);
    terminal.enter("true | sh -c 'exit 3'");
    await terminal.shows(/!>$/);
    terminal.type("\r\r");
    await terminal.shows(/(\nmagic <0\|3>\n>){2}$/);
  });

  test("a dumb terminal gets the prompt once, whatever is typed", async () => {
    const late = 'custom.late = { when = true, shell = ["sh"], format = "$output", command = "sleep 0.05; echo late" }';
    const box = withPrompt("top ${custom.late}\n", `${late}\nlatency_budget = 9000`);
    box.env.TERM = "dumb";
    const terminal = Terminal.shell(box, shell);
    await terminal.shows(/>$/);
    terminal.type("echo abc");
    expect((await terminal.shows("> echo abc")).match(/top.*/g)).toEqual(["top late"]);
  });

  test("output that ends without a newline stays beside a right prompt", async () => {
    const terminal = Terminal.shell(withPrompt("", 'right_format = "RIGHT"'), shell, { columns: 40 });
    await terminal.shows("RIGHT");
    for (const width of [8, 38]) {
      terminal.enter(`clear; printf %0${width}d 7; false`);
      await terminal.shows(new RegExp(`^0{${width - 1}}7.?\\s*\\n!> +RIGHT$`));
    }
    terminal.enter("echo whole");
    await terminal.shows(/\nwhole\n> +RIGHT$/);
  });

  test("Starship's variables are exported", async () => {
    const screen = await runLine(Terminal.shell(withPrompt(""), shell), "env | grep ^STARSHIP_S | sort");
    expect(screen).toMatch(new RegExp(`^STARSHIP_SESSION_KEY=\\d{16}\\nSTARSHIP_SHELL=${shell}$`, "m"));
  });

  test("a saved init serves many shells, and follows a link that has moved", async () => {
    const box = withPrompt("$directory").files({ "~/.local/share/fish/generated_completions/": "" });
    copyFileSync(EXECUTABLE, box.path("~/old"));
    symlinkSync(box.path("~/old"), box.path("~/bin/prompt"));
    const rc = shell === "bash" ? "~/.bashrc" : "~/.config/fish/config.fish";
    box.files({ [rc]: box.sh(`prompt init ${shell} --print-full-init`), "~/.cache/fish/generated_completions/": "" });
    box.sh(`rm ~/old; ln -sf ${EXECUTABLE} ~/bin/prompt`);
    const terminals = [0, 1].map(() => new Terminal(box, [shell, "-i"]));
    for (const terminal of terminals) await terminal.shows(/~\/project >$/);
    expect(new Set(await Promise.all(terminals.map((each) => residentOf(each)))).size).toBe(2);
  });

  test("a process that has a dead resident's pid is left alone, and the prompt is whole", async () => {
    const terminal = Terminal.shell(withPrompt("whole"), shell);
    await runLine(terminal, "true");
    const stranger = Bun.spawn(["sleep", "60"]);
    const pid = await residentOf(terminal);
    terminal.enter(`clear; kill -KILL ${pid}; echo ${stranger.pid} >$PROMPT_CHANNEL/pid; false`);
    await terminal.shows(/^whole!>$/);
    expect(isAlive(stranger.pid)).toBe(true);
    stranger.kill();
  });
});

test("bash: init takes over from the first release's hook, as when .bashrc is read again after an upgrade", async () => {
  const before = `_prompt_session=$$ _prompt_left='$ ' _prompt_own_show=
    PROMPT_COMMAND='case \${_prompt_seen:=$?/\${PIPESTATUS[@]}/$_} in *)\nesac\n{ _prompt_precmd && :; } >&2 2>/dev/null'`;
  const terminal = Terminal.shell(withPrompt("$status", STATUS), "bash", { before });
  await terminal.shows(/^>$/);
  terminal.enter("true | false");
  await terminal.shows(/^> true \| false\n<0\|1>!>$/);
  terminal.enter("");
  await terminal.shows(/^> true \| false\n<0\|1>!>\n>$/);
});

test("bash: starship_precmd_user_func runs before each prompt, which shows what it exports", async () => {
  const after = `mine() { echo "mine $STARSHIP_CMD_STATUS \${STARSHIP_PIPE_STATUS[*]}" >&2; export PLACE=$((++count)); }
    starship_precmd_user_func=mine`;
  const terminal = Terminal.shell(withPrompt("${env_var.PLACE}", 'env_var.PLACE.format = "$env_value"'), "bash", {
    after,
  });
  await terminal.shows(/\n1>$/);
  terminal.enter("true | false");
  await terminal.shows(/\nmine 1 0 1\n2!>$/);
});

test("bash: the prompt is whole when a key passes from vi mode to emacs mode", async () => {
  const before = `set -o vi; bind -m vi-insert '"\\C-g": emacs-editing-mode'`;
  const terminal = Terminal.shell(withPrompt("whole"), "bash", { before });
  await terminal.shows("whole>");
  terminal.type("a\x07b\x0c");
  await terminal.shows(/^whole> ab$/);
});
