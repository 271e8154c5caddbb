// What the user has defined, set or exported in bash and fish makes no difference to the prompt.
import { describe, expect, test } from "bun:test";
import { BASH_SCRIPT } from "../../src/shell/piped-scripts.precomputed.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { promptConfig, residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const PROGRAMS = "rm rmdir mkdir mkfifo tr ps env bash cat";
const SHOWN = "$directory$jobs";

describe.each([true, false])("resident = %p", (resident) => {
  test("bash runs no function that is named like a builtin or a program", async () => {
    const box = withPrompt(SHOWN, `resident = ${resident}\nlatency_budget = 5000`);
    const before = `set -o vi; script=$(prompt init bash)
for name in $(compgen -b) ${PROGRAMS}; do
  [[ $name == builtin ]] || builtin eval "function $name { builtin echo $name >>~/called; }"
done
builtin eval "$script"`;
    box.files({ "~/.bashrc": before, "~/called": "" });
    const terminal = new Terminal(box, ["bash", "-i"]);
    await terminal.shows(/^~\/project >$/);
    for (const pid of terminal.residents) process.kill(pid, "SIGKILL");
    terminal.enter("prompt toggle directory; prompt toggle directory; builtin true | builtin false");
    await terminal.shows(/^~\/project !>$/m);
    terminal.enter("sleep 60 & builtin cd");
    await terminal.shows(/^~ ✦ >$/m);
    expect(box.sh("cat ~/called")).toBe("");
  });
});

test("fish runs no function that is named like a builtin", async () => {
  const box = withPrompt(SHOWN, 'transient_format = "t> "\nshell_integration.title = true').files({ "~/called": "" });
  // fish's own functions call builtins too.
  const before = `for name in (builtin -n | string match -rv '^(builtin|source|[.:])$')
  function $name -V name
    string match -qr "^in function '$name'.*\\n.*\\nin (command substitution\\n.*\\nin )?function '(_prompt_|fish_(right_)?prompt')" -- "$(status stack-trace | string match -v '*with arguments*called*')"
    and builtin echo $name >>~/called
    builtin $name $argv
  end 2>/dev/null
end 2>/dev/null`;
  const terminal = Terminal.shell(box, "fish", { before });
  await terminal.shows(/^~\/project >$/m);
  terminal.enter("sleep 60 & false");
  await terminal.shows(/^t> sleep 60 & false\n~\/project ✦ !>$/m);
  expect(box.sh("cat ~/called")).toBe("");
});

test("the bash script declares no variable in a way that `builtin` or set -k would change", () => {
  expect(BASH_SCRIPT.match(/builtin (local|export|declare)( -?\w+)* \w+=.*/g)).toBeNull();
});

test("bash keeps its prompt and its resident under each option", async () => {
  const listed = new Sandbox().sh(
    'bash -c \'compgen -A setopt | sed "s/^/set -o /"; compgen -A shopt | sed "s/^/shopt -s /"\'',
  );
  // These end the shell, stop it from running commands, or print every line that it reads.
  const options = listed
    .trim()
    .split("\n")
    .filter((line) => !/onecmd|noexec|errexit$|verbose|xtrace|compat|privileged/.test(line));
  const box = withPrompt("$status", 'status = { disabled = false, format = "$status" }');
  const terminal = Terminal.shell(box, "bash", { before: "set -k; enable -n kill", rows: 500 });
  await terminal.shows(/^>$/);
  const resident = await residentOf(terminal);
  for (const [index, option] of options.entries()) {
    terminal.enter(`${option}; (exit ${index + 3})`);
    await terminal.shows(new RegExp(`\\n${index + 3}!>$`));
  }
  expect(terminal.screen()).not.toMatch(/bash:|declare|_prompt/);
  expect(terminal.residents).toEqual([resident]);
});

test("set -x shows nothing of our hook, wherever it writes, and set -a exports no function of ours", async () => {
  const box = withPrompt("");
  const terminal = Terminal.shell(box, "bash", { before: "set -a", after: "set -x" });
  terminal.enter("false");
  expect(await terminal.shows(/!>$/)).toMatch(/> false\n\+ false\n!>$/);
  await runLine(terminal, "exec 7>~/trace; BASH_XTRACEFD=7");
  await runLine(terminal, "env >~/env; echo $- >~/options");
  expect(box.sh("cat ~/trace")).not.toContain("_prompt_precmd");
  expect(box.sh("cat ~/env")).not.toMatch(/BASH_FUNC|_prompt_executable|_prompt_options/);
  expect(box.sh("cat ~/options")).toMatch(/a.*x/);
});

describe("a custom command inherits", () => {
  const custom = (command: string) =>
    `latency_budget = 5000\n[custom.x]\nwhen = true\nshell = ["bash"]\nformat = "$output "\ncommand = '${command}'`;

  test.each([true, false])("bash's exported functions as they are now (resident = %p)", async (resident) => {
    const box = withPrompt("${custom.x}", `resident = ${resident}\n${custom("my-word 2>/dev/null || echo none")}`);
    const before = "my-word() { cat <<END\nfirst\nEND\n}; unused() { :; }; export -f my-word unused";
    const terminal = Terminal.shell(box, "bash", { before });
    await terminal.shows(/^first >$/);
    terminal.enter("my-word() { echo second; }");
    await terminal.shows(/^second >$/m);
    terminal.enter("export -nf my-word");
    await terminal.shows(/^none >$/m);
  });

  if (process.platform === "linux")
    test.each(["zsh", "bash", "fish"] as const)("the present umask of %s", async (shell) => {
      const terminal = Terminal.shell(withPrompt("${custom.x}", custom("umask")), shell, { before: "umask 022" });
      await terminal.shows(/^0022 >$/);
      terminal.enter("umask 077");
      await terminal.shows(/^0077 >$/m);
    });

  test.each(["bash", "fish"] as const)("what %s only hands on", async (shell) => {
    const box = withPrompt("${custom.x}", custom("word $(printenv odd.name)"));
    const through = ["env", "odd.name=odd", "BASH_FUNC_word%%=() { echo word $1; }"];
    await Terminal.shell(box, shell, { through }).shows(/^word odd >$/);
  });
});

describe("bash in vi mode, with a Starship file", () => {
  const start = (config: string) => {
    const box = new Sandbox().files({ "~/.config/starship.toml": config });
    Object.assign(box.env, { PROMPT_CONFIG: undefined, STARSHIP_CONFIG: box.path("~/.config/starship.toml") });
    return Terminal.shell(box, "bash", { before: "set -o vi" });
  };

  test("does not repeat the prompt before a continuation line or read -e", async () => {
    const terminal = start('format = "here $character"');
    await terminal.shows(/^here ❯$/);
    terminal.enter("read -ep 'name: ' \\");
    terminal.enter("name");
    await terminal.shows(/^here ❯ read.*\n∙ name\nname:$/);
  });

  test("shows the mode if the file has a symbol for it", async () => {
    const terminal = start(promptConfig(""));
    await terminal.shows(/^>$/);
    terminal.press("Escape");
    await terminal.shows(/^N>$/);
  });
});
