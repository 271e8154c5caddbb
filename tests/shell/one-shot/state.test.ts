import { describe, expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { until } from "../../support/sandbox.ts";
import { closeTerminalsAfterEach } from "../../support/terminal.ts";
import { GATED, withPrompt } from "../fixtures.ts";
import { EXPORTS, enterUntil, ONE_SHOT_SHELLS, run, started, withPatientPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const INDICATORS = { elvish: "esh", xonsh: "xsh", tcsh: "tsh" };
const OUTCOME = `status = { disabled = false, format = "$status " }
cmd_duration = { min_time = 300, format = "slow " }
jobs = { number_threshold = 1, format = "jobs $number " }`;

describe.each([...ONE_SHOT_SHELLS])("%s", (shell) => {
  test("shows both sides, the status, the duration and jobs, and an empty line clears the first two", async () => {
    const config = `right_format = "$shell"\nshell = { disabled = false, format = "$indicator" }\n${OUTCOME}`;
    const box = withPatientPrompt("$directory\n$status$cmd_duration$jobs", config).tool("die", "kill -9 $$");
    box.tool("linger", "until [ -e ~/end ]; do sleep 0.1; done");
    const right = INDICATORS[shell];
    const terminal = await started(box, shell, new RegExp(`^~/project\\n> {35}${right}$`), { columns: 40 });
    await run(terminal, "sh -c 'sleep 0.3; exit 3'", new RegExp(`\\n3 slow !> +${right}$`));
    await run(terminal, "", /project\n> +.sh$/);
    // Xonsh 0.13 itself forgets the status of a killed command, unless another of its threads saw the death first.
    if (shell !== "xonsh") await run(terminal, "die", /\n137 (slow )?!> +.sh$/);
    await run(terminal, "linger | linger &", /\njobs 1 > +.sh$/);
    await run(terminal, "linger &", /\njobs 2 > +.sh$/);
    await run(terminal, "cd /usr", /\/usr.*\njobs 2 > +.sh$/);
    box.files({ "~/end": "" });
    await enterUntil(terminal, /\/usr.*\n> +.sh$/);
  });

  test("a blank line parts the prompts but not the first on the screen, and a fill follows the width", async () => {
    const config = "add_newline = true\nfill.symbol = '-'\n[[when]]\nmax_width = 30\nfill.symbol = '+'";
    const terminal = await started(withPatientPrompt("a${fill}b\n", config), shell, /^a-{29}b\n>$/, { columns: 32 });
    await run(terminal, "echo one", /\none\n\na-{29}b\n>$/);
    await terminal.resized(31);
    await run(terminal, "clear", /^a-{28}b\n>$/);
    await terminal.resized(30);
    await run(terminal, "clear", /^a\+{27}b\n>$/);
  });

  test("a slow segment does not hold the prompt up, and a later prompt has its result", async () => {
    const box = withPrompt("${custom.gated}", GATED.replace("; rm ~/gate", "; sleep 0.5"));
    const terminal = await started(box, shell, /^(\S+ )?>$/);
    box.files({ "~/gate": "ready" });
    await enterUntil(terminal, /ready >$/);
  });

  test("a custom command sees the shell's folder, name and variables, and one notification names the command", async () => {
    const config = `cmd_duration = { show_notifications = true, min_time = 900, min_time_to_notify = 900, format = "" }
      right_format = "$cmd_duration"
      [custom.where]
      when = true
      format = "$output "
      command = 'echo $(basename "$(pwd)") $STARSHIP_SHELL $BUN_INSTALL $(env | grep -c "^_PROMPT_")'`;
    const box = withPatientPrompt("${custom.where}$cmd_duration", config);
    for (const name of ["notify-send", "osascript"]) box.tool(name, 'shift $(($# - 2)); echo "$1" >>~/sent');
    const before = EXPORTS[shell]("BUN_INSTALL", "kept");
    const terminal = await started(box, shell, new RegExp(`^project ${shell} kept 0 >$`), { before });
    await run(terminal, "sleep 1", /sleep 1\n.*>$/);
    await run(terminal, "", />\n.*>$/);
    await until(() => existsSync(box.path("~/sent")));
    expect(readFileSync(box.path("~/sent"), "utf8")).toBe("Command finished: sleep 1\n");
  });

  test("toggle holds a name with spaces, even when its folder takes no file", async () => {
    const box = withPatientPrompt("$directory$custom", `custom."build (ci)" = { when = true, format = "ci " }`);
    box.files({ "~/no-folder": "" }).env.XDG_RUNTIME_DIR = box.path("~/no-folder");
    const terminal = await started(box, shell, /~\/project ci >$/, { columns: 120 });
    await run(terminal, "prompt toggle 'custom.build (ci)'", /now off[\s\S]*\n~\/project >$/);
    await run(terminal, "prompt toggle 'custom.build (ci)'", /on again.*\n~\/project ci >$/);
  });

  test("toggle switches a segment in this shell, and explain describes the prompt on the screen", async () => {
    const box = withPatientPrompt("$directory$status", OUTCOME);
    const terminal = await started(box, shell, /^~\/project >$/, { columns: 120, rows: 60 });
    await run(terminal, "prompt toggle directory", /directory is now off in this shell.*\n>$/);
    await run(terminal, "prompt toggle nothing", /unknown segment[\s\S]*\n2 !>$/);
    await run(terminal, "prompt explain | cat", /\nstatus .* ok +2 [\s\S]*\n>$/);
    await run(terminal, "prompt toggle directory", /on again.*\n~\/project >$/);
    expect(box.sh("ls -A ~ /tmp")).not.toContain(`-${terminal.pid}\n`);
    await run(
      terminal,
      `echo '{"model":{"display_name":"piped"}}' | prompt module claude_model --wait`,
      /\n[^\n{]*piped/,
    );
  });

  test("a config's problem is shown once, and the terminal is told the folder", async () => {
    const box = withPatientPrompt("", "colour = 1\nshell_integration = { osc7 = true }");
    const terminal = await started(box, shell, /^prompt: .*colour[\s\S]*\n>$/, { columns: 200 });
    expect((await run(terminal, "echo one", /\none\n>$/)).match(/colour/g)).toHaveLength(1);
    expect(terminal.query("pane_path")).toEndWith(box.directory);
  });
});
