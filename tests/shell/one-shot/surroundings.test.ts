import { describe, expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { EXECUTABLE } from "../../../scripts/build.ts";
import { withPrograms } from "../../support/neighbours.ts";
import { isAlive } from "../../support/processes.ts";
import { until } from "../../support/sandbox.ts";
import { closeTerminalsAfterEach, LAUNCHES } from "../../support/terminal.ts";
import { EXPORTS, ONE_SHOT_SHELLS, relink, run, started, withPatientPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const STATUS = 'status = { disabled = false, format = "$status " }';
const PLAIN = /project'? >$/;

/** Hooks that write "before" ahead of each prompt, and "ran" for each command. */
const OWN_HOOKS = {
  elvish: `set edit:before-readline = [$@edit:before-readline { echo before }]
    set edit:after-readline = [$@edit:after-readline {|_| echo ran }]`,
  xonsh: 'events.on_pre_prompt_format(lambda **_: print("before"))\nevents.on_precommand(lambda **_: print("ran"))',
  tcsh: "alias precmd 'echo before'; alias postcmd 'echo ran'",
};

/** After Ctrl-C, tcsh's own status is 1, and an older Xonsh's is 0. */
const INTERRUPTED = { elvish: /project 130 !>$/, xonsh: /\^C[\s\S]*project (130 !)?>$/, tcsh: /project (1|130) !>$/ };

const COMPLETIONS = {
  elvish: "eval (prompt completions elvish | slurp)",
  xonsh: "prompt completions xonsh > ~/prompt.xsh\nsource ~/prompt.xsh",
  tcsh: 'if ($?prompt) eval "`prompt completions tcsh`"',
};

describe.each([...ONE_SHOT_SHELLS])("%s", (shell) => {
  test("the user's hooks go on running, and loading again adds no second process", async () => {
    const config = `${STATUS}\ncustom.count = { when = true, command = "echo >>~/drawn" }`;
    const box = withPatientPrompt("${custom.count}$status", config);
    const { init } = LAUNCHES[shell];
    const terminal = await started(box, shell, /before\n>$/, { before: OWN_HOOKS[shell], after: init, columns: 160 });
    await run(terminal, init, /init.*\n(ran\n)+before\n>$/);
    box.files({ "~/drawn": "" });
    await run(terminal, "sh -c 'exit 4'", /exit 4'\nran\n(Exception[\s\S]*)?before\n4 !>$/);
    expect(readFileSync(box.path("~/drawn"), "utf8")).toBe("\n");
  });

  test("a deleted folder, BUN_OPTIONS and Ctrl-C leave the prompt working", async () => {
    const box = withPatientPrompt("$directory$status", STATUS).files({ "gone/": "", "~/preload.js": "throw 1" });
    const terminal = await started(box, shell, /^~\/project >$/);
    await run(terminal, EXPORTS[shell]("BUN_OPTIONS", `--preload ${box.home}/preload.js`), /js'\n~\/project >$/);
    await run(terminal, EXPORTS[shell]("BUN_BE_BUN", "1"), /'1'\n~\/project >$/);
    await run(terminal, "prompt --version", /\nprompt \d.*\n~\/project >$/);
    await run(terminal, "sh -c 'echo waiting; sleep 60'", /\nwaiting$/);
    terminal.press("C-c");
    await terminal.shows(INTERRUPTED[shell]);
    await run(terminal, "cd gone", /gone >$/);
    const screen = await run(terminal, "rmdir ../gone", /rmdir[\s\S]*\n~\/project\/gone.*>$/);
    expect(screen).not.toMatch(/shell-init/);
  });

  test("an executable that is gone, dies or hangs leaves a plain prompt, and its replacement is used", async () => {
    const box = withPatientPrompt("ours");
    box.tool("dies", 'echo "$BUN_ENABLE_CRASH_REPORTING" >~/reporting; echo noise; echo noise >&2; kill -SEGV $$');
    box.tool("hangs", "echo $$ >~/pid; exec sleep 600");
    const terminal = await started(box, shell, /^ours>$/);
    for (const name of ["missing", "dies", "hangs"]) {
      relink(box, box.path(`~/bin/${name}`));
      await run(terminal, `echo ${name}`, new RegExp(`\\n${name}\\n\\S*${PLAIN.source}`));
    }
    expect(readFileSync(box.path("~/reporting"), "utf8")).toBe("0\n");
    await until(() => !isAlive(Number(readFileSync(box.path("~/pid"), "utf8"))));

    box.sh("rm ~/pid");
    terminal.enter("echo interrupted");
    await until(() => existsSync(box.path("~/pid")));
    relink(box, EXECUTABLE);
    terminal.press("C-c");
    await terminal.shows(/\ninterrupted\n[\s\S]*>$/);
    await run(terminal, "echo back", /\nback\nours>$/);

    box.sh("mkdir ~/newer; mv ~/bin/prompt ~/newer");
    await run(terminal, EXPORTS[shell]("PATH", `${box.home}/newer:${box.env.PATH}`), /'\nours>$/);
  });

  test("completes commands, flags and their values", async () => {
    const terminal = await started(withPatientPrompt(""), shell, /^>$/, { after: COMPLETIONS[shell] });
    for (const [typed, whole] of [
      ["prompt expl", "prompt explain"],
      ["prompt print --cmd-d", "prompt print --cmd-duration"],
      ["prompt print --shell xo", "prompt print --shell xonsh"],
      ["prompt init elv", "prompt init elvish"],
    ] as const) {
      terminal.type(`${typed}\t`);
      await terminal.shows(`> ${whole}`);
      terminal.press("C-u");
      await terminal.shows(/^>$/);
    }
  });

  test("a script that reads the start-up file gets no prompt", () => {
    const box = withPatientPrompt("").files({ [LAUNCHES[shell].rc]: `${LAUNCHES[shell].init}\n`, script: "env\n" });
    relink(box, EXECUTABLE);
    const { stdout, stderr } = box.run([shell, "script"]);
    expect([stdout.match(/^(HOME|PROMPT_SHELL)=/gm), stderr]).toEqual([["HOME="], ""]);
  });
});

/** An older direnv writes a keyword that Elvish has dropped. */
const ELVISH_DIRENV = "eval (direnv hook elvish | sed s/except/catch/ | slurp)";

test.each([
  ["elvish", ELVISH_DIRENV, ""],
  ["elvish", "", ELVISH_DIRENV],
  ["tcsh", "eval `direnv hook tcsh`", ""],
] as const)("%s shows at once what direnv sets (%s|%s)", async (shell, before, after) => {
  const box = withPrograms(withPatientPrompt("${env_var.NAME}", 'env_var.NAME.format = "$env_value "'), "direnv");
  box.files({ "inner/.envrc": "export NAME=inside" }).sh("direnv allow inner");
  await run(await started(box, shell, /^>$/, { before, after }), "cd inner", /\ninside >$/);
});

test("tcsh keeps $status for the user and for their precmd, and runs their cwdcmd only when they move", async () => {
  const before = `alias precmd 'echo "saw $status"'; alias cwdcmd 'echo moved'; alias postcmd 'set last = "\\!#:q"'`;
  const terminal = await started(withPatientPrompt("$status", STATUS), "tcsh", /^saw 0\n>$/, { before });
  await run(terminal, "sh -c 'exit 5'", /5'\nsaw 5\n5 !>$/);
  await run(terminal, "echo $status $last:q", /q\n5 echo \$status \$last:q\nsaw 0\n>$/);
  await run(terminal, `echo '"' '\`' "'" \\\n; cd`, /\n" ` '\nmoved\nsaw 0\n>$/);
  await run(terminal, 'echo "unmatched', /Unmatched.*\nsaw 1\n1 !>$/);
  await run(terminal, "foreach each (1 2)\recho $each\rend", /\n1\n2\nsaw 0\n>$/);
});

test("Elvish follows a change of folder under the prompt, and gives a status to its own errors", async () => {
  const after = "set edit:insert:binding[Ctrl-T] = { cd /usr }";
  const terminal = await started(withPatientPrompt("$directory$status", STATUS), "elvish", /^~\/project >$/, { after });
  await run(terminal, "fail no", /\n~\/project 1 !>$/);
  await run(terminal, "sh -c 'exit 2' | sh -c 'exit 3' | true", /\n~\/project 3 !>$/);
  terminal.press("C-t");
  await terminal.shows(/\n\/usr.*>$/);
});
