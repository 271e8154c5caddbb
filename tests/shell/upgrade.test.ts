// An open shell takes up a new executable, however a package manager installs it.
import { describe, expect, test } from "bun:test";
import { EXECUTABLE } from "../../scripts/build.ts";
import { withPrograms } from "../support/neighbours.ts";
import { isAlive } from "../support/processes.ts";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { promptConfig, residentOf, runLine, SHELLS } from "./fixtures.ts";
import { MOVE_LINK, NEW_FUNCTION, withOlderBuild } from "./upgrade-fixtures.ts";

closeTerminalsAfterEach();

// A slow machine gets the time that it needs to start the new executable.
const PATIENT = "latency_budget = 5000";
const WHOLE = "env_var.TERM.format = 'whole '";

const UPGRADES = [
  ["the file is replaced", `cp ${EXECUTABLE} ~/old/new; mv ~/old/new ~/old/prompt`],
  ["a link is moved", MOVE_LINK],
  ["a link is moved and the old version removed", `${MOVE_LINK}; rm -r ~/old`],
  ["the new one is in another folder of PATH", "rm -r ~/old ~/links"],
];

function start(box, shell, after = "") {
  if (shell !== "nu") return Terminal.shell(box, shell, { after, rows: 60 });
  Object.assign(box.env, { XDG_CONFIG_HOME: box.path("~/.config"), XDG_DATA_HOME: box.path("~/.local/share") });
  withPrograms(box, "nu").files({
    "~/.config/nushell/config.nu": "$env.config.show_banner = false",
    "~/.local/share/nushell/vendor/autoload/prompt.nu": box.sh("prompt init nu"),
  });
  return new Terminal(box, ["nu"], { rows: 60 });
}

function useNewKey(box, config = "") {
  const key = "hostname = { ssh_only = false, format = 'new ' }";
  box.config(promptConfig("$hostname$env_var", `${PATIENT}\n${config}\n${WHOLE}\n${key}`));
}

/** Presses Enter until the prompt matches. A resident that finds the new executable slow to start serves once more. */
async function entersUntil(terminal: Terminal, prompt: RegExp) {
  await until(
    async () => {
      const mark = `mark-${Math.random().toString(36).slice(2, 8)}`;
      terminal.enter(`clear; echo ${mark}`);
      return prompt.test(await terminal.shows(new RegExp(`^${mark}\\n[\\s\\S]*[>$]$`)));
    },
    () => `${prompt} on the screen:\n${terminal.screen()}`,
  );
}

describe.each([...SHELLS, "nu"])("%s", (shell) => {
  test.each(UPGRADES)("a new key works, and explain runs, after %s", async (_, upgrade) => {
    const box = withOlderBuild(PATIENT);
    const terminal = start(box, shell);
    await terminal.shows(/whole >$/);
    const old = await residentOf(terminal);
    box.sh(upgrade);
    useNewKey(box);
    await entersUntil(terminal, /\nnew whole >$/);
    await until(() => !isAlive(old));
    terminal.enter("prompt explain");
    await terminal.shows(/explain\n[\s\S]*hostname[\s\S]*\nnew whole >$/);
  });

  test.each([
    ["with no resident", "resident = false"],
    ["when the resident has left idle", "resident_idle_timeout = 1"],
  ])("a new key works %s", async (_, config) => {
    const box = withOlderBuild(`${PATIENT}\n${config}`);
    const terminal = start(box, shell);
    await terminal.shows(/whole >$/);
    await until(() => terminal.residents.length === 0);
    box.sh("rm -r ~/old ~/links");
    useNewKey(box, config);
    await entersUntil(terminal, /\nnew whole >$/);
  });

  test("the resident stays while the new executable is missing or cannot start", async () => {
    const box = withOlderBuild(PATIENT);
    const terminal = start(box, shell);
    await terminal.shows(/whole >$/);
    const old = await residentOf(terminal);
    for (const step of ["rm ~/old/prompt ~/bin/prompt", "echo 'exit 1' >~/old/prompt; chmod +x ~/old/prompt"]) {
      box.sh(step);
      await entersUntil(terminal, /\nwhole >$/);
      expect(terminal.residents).toEqual([old]);
    }
    box.sh(MOVE_LINK);
    useNewKey(box);
    await entersUntil(terminal, /\nnew whole >$/);
  });
});

const OWN_PROMPT = {
  zsh: 'PROMPT="mine $PROMPT"',
  bash: 'PS1="mine $PS1"',
  fish: "functions -c fish_prompt theirs; function fish_prompt; echo -n 'mine '; theirs; end",
};

test.each(SHELLS)("%s loads the new script, and keeps what the user made of the prompt", async (shell) => {
  const box = withOlderBuild(PATIENT);
  const terminal = start(box, shell, OWN_PROMPT[shell]);
  await terminal.shows(/^mine whole >$/);
  box.sh(MOVE_LINK);
  useNewKey(box);
  await entersUntil(terminal, /\nmine new whole >$/);
  await runLine(terminal, "true");
  expect(await runLine(terminal, `type ${NEW_FUNCTION} >/dev/null && echo loaded`)).toMatch(
    /\nloaded\ndone-\w+\nmine new whole >$/,
  );
  const resident = await residentOf(terminal);
  await runLine(terminal, "true");
  expect(terminal.residents).toEqual([resident]);
});
