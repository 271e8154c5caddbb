import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { pluginScript } from "../../../scripts/system-packages.ts";
import { INSTANT_LINE } from "../../../src/setup/instant.ts";
import { until } from "../../support/sandbox.ts";
import { closeTerminalsAfterEach } from "../../support/terminal.ts";
import { proceed, savedFiles, WAIT } from "../first-prompt-fixtures.ts";
import { ASKING_SHELLS, BLACK, following, hasAsked, play, questionsIn, showsShade, start, WHITE } from "./fixtures.ts";

closeTerminalsAfterEach();

test("zsh's instant prompt has the last background and asks nothing, and the real one then follows", async () => {
  const sandbox = following();
  const first = start(sandbox, "zsh", { colour: WHITE }, INSTANT_LINE);
  const isLight = (name: string) => readFileSync(sandbox.path(`~/.cache/prompt/first/${name}`)).includes(WHITE);
  await until(() => savedFiles(sandbox).filter((name) => /^\w+(\.80\.\w+)?$/.test(name) && isLight(name)).length === 2);
  first.close();

  const terminal = start(sandbox, "zsh", { colour: BLACK }, `${INSTANT_LINE}\n${WAIT}`);
  await showsShade(terminal, "light");
  terminal.type("echo early");
  expect(questionsIn(sandbox)).toBe(0);
  proceed(sandbox);
  await showsShade(terminal, "dark");
  expect(await terminal.shows("early")).toBe("top\n> echo early");
});

const PLUGINS = ["zsh-autosuggestions", "zsh-syntax-highlighting"].map((name) => `source ${pluginScript(name)}`);

test.each([
  ["zsh", "with plugins", PLUGINS.join("\n")],
  ["zsh", "under odd options", "setopt ksh_arrays no_unset sh_word_split no_clobber warn_create_global"],
  ["bash", "under odd options", "set -u -C -o posix; IFS=x"],
] as const)("%s %s follows a change on an empty line", async (shell, _, before) => {
  const sandbox = following();
  const terminal = start(sandbox, shell, { colour: WHITE }, before);
  await showsShade(terminal, "light");
  play(sandbox, { colour: BLACK, delay: 100, keys: "echo o" });
  terminal.press("Enter");
  await showsShade(terminal, "dark");
  await terminal.shows("echo o");
  terminal.enter("ne");
  expect(await terminal.shows(/one\ntop\n>$/)).toBe("top\n>\ntop\n> echo one\none\ntop\n>");
});

test.each(ASKING_SHELLS)("%s, left by Ctrl-D, keeps the answer from the shell that started it", async (shell) => {
  const sandbox = following();
  const terminal = start(sandbox, shell, { colour: WHITE });
  await showsShade(terminal, "light");
  terminal.enter(`${shell} -i; sh -c 'echo go; cat -v'`);
  await hasAsked(sandbox, 2);
  await terminal.shows(/top\n>$/);
  play(sandbox, { colour: WHITE, delay: 500, keys: "\x04" });
  terminal.press("Enter");
  await hasAsked(sandbox, 3);
  await terminal.shows(/^go$/m);
  terminal.enter("typed");
  expect(await terminal.shows(/typed\n.*typed$/)).not.toMatch(/rgb|0n/);
});
