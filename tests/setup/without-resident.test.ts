import { describe, expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { START_UP } from "../../src/setup/start-up.ts";
import { syntaxFault } from "../../src/setup/syntax-check.ts";
import { ONE_SHOT_SHELLS, run } from "../shell/one-shot/fixtures.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach } from "../support/terminal.ts";
import { installed, open, RC, read } from "./fixtures.ts";

closeTerminalsAfterEach();

/** A line that sets a prompt of the user's own. */
const OWN = {
  elvish: "set edit:prompt edit:rprompt = { put 'own> ' } { }",
  xonsh: "$PROMPT = 'own> '",
  tcsh: `alias precmd 'set prompt = "own> "'`,
};
const MALFORMED = { elvish: "echo (", xonsh: "def (:", tcsh: 'echo "a' };

describe.each([...ONE_SHOT_SHELLS])("%s", (shell) => {
  test("setup knows the shell that runs it, doctor follows each step, and undo restores the bytes", async () => {
    const box = installed({ [RC[shell]]: `${OWN[shell]}\n` }).config('format = "ours> "\nadd_newline = false');
    box.env.SHELL = "/bin/bash";
    const before = open(box, shell);
    await before.shows(/^own>$/);
    await run(before, "prompt setup", /Added[\s\S]*own>$/);
    await run(before, "prompt doctor | cat", new RegExp(`but this shell has not[\\s\\S]*exec ${shell}[\\s\\S]*own>$`));
    expect(existsSync(box.path("~/.bashrc"))).toBe(false);

    const after = open(box, shell);
    await after.shows(/^ours>$/);
    const report = await run(after, "prompt doctor", /loads it on line[\s\S]*\nours>$/);
    expect(report).not.toMatch(/resident|helper|drawing/);
    await run(after, OWN[shell], /\nown>$/);
    await run(after, "prompt doctor | cat", /something else is drawing[\s\S]*own>$/);
    await run(after, "prompt setup --undo", /--undo\n[\s\S]*own>$/);
    expect(read(box, RC[shell])).toBe(`${OWN[shell]}\n`);
  });

  test("the init line can name a path that needs quoting", async () => {
    const box = installed().config('format = "ours> "\nadd_newline = false');
    box.sh(`mkdir ~/"it's here" && ln -s "$(command -v prompt)" ~/"it's here"`);
    const { programWord, initLine } = START_UP[shell];
    const program = programWord({ absolute: box.path("~/it's here/prompt"), fromHome: "it's here/prompt" });
    box.files({ [RC[shell]]: `${initLine(`${program} init ${shell}`)}\n` });
    await open(box, shell).shows(/^ours>$/);
  });

  test("the shell judges a start-up file without running it", () => {
    const box = new Sandbox();
    const fault = (content: string) => syntaxFault({ shell, path: box.path("rc"), content, lines: [] }, box.env);
    expect(fault(`touch ${box.path("ran")}\n${OWN[shell]}\n`)).toBeUndefined();
    expect(fault(`touch ${box.path("ran")}\n${MALFORMED[shell]}\n`)).toBeString();
    expect(existsSync(box.path("ran"))).toBe(false);
  });

  test("the line for MANPATH keeps the usual folders", () => {
    const line = START_UP[shell].manualPathLine({ absolute: "/a b/man" });
    const box = new Sandbox().files({ script: `${line}\nprintenv MANPATH\n` });
    expect(box.run([shell, "script"]).stdout).toBe(":/a b/man\n");
    expect(box.run([shell, "script"], { env: { MANPATH: "/own" } }).stdout).toBe("/own:/a b/man\n");
  });
});

test("a ~/.cshrc is changed, and not hidden by a new ~/.tcshrc", () => {
  const box = installed({ "~/.cshrc": "umask 22\n" });
  expect(box.prompt(["setup", "tcsh"]).code).toBe(0);
  expect([read(box, "~/.cshrc").includes("init tcsh"), existsSync(box.path("~/.tcshrc"))]).toEqual([true, false]);
});
