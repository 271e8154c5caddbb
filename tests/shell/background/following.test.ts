import { describe, expect, test } from "bun:test";
import { closeTerminalsAfterEach, Terminal } from "../../support/terminal.ts";
import { FISH_VERSION, SHELLS } from "../fixtures.ts";
import { ASKING_SHELLS, BLACK, following, hasAsked, play, questionsIn, showsShade, start, WHITE } from "./fixtures.ts";
import type { Part } from "./played-terminal.ts";

closeTerminalsAfterEach();

const ANSWERS: [string, Part][] = [
  ["at once", {}],
  ["slowly", { delay: 200 }],
  ["in pieces, ending in ST", { gap: 8, ending: "\x1b\\" }],
  ["with no status", { lacksStatus: true }],
];

describe.each(ASKING_SHELLS)("%s", (shell) => {
  test.each(ANSWERS)("follows a terminal that answers %s", async (_, part) => {
    const sandbox = following();
    const terminal = start(sandbox, shell, { ...part, colour: WHITE });
    await showsShade(terminal, "light");
    await hasAsked(sandbox, 1);
    play(sandbox, { ...part, colour: BLACK });
    terminal.enter("echo one");
    await terminal.shows(/one\ntop\n>$/);
    await showsShade(terminal, "dark");
    terminal.type("two");
    expect(await terminal.shows("two")).toBe("top\n> echo one\none\ntop\n> two");
  });

  test("follows with no resident", async () => {
    await showsShade(start(following('background = "terminal"\nresident = false'), shell, { colour: WHITE }), "light");
  });

  test("an answer that comes long after the prompt leaves no text, and counts", async () => {
    const sandbox = following();
    const terminal = start(sandbox, shell, { colour: WHITE, delay: 1200, keys: "echo o" });
    await hasAsked(sandbox, 1);
    terminal.enter("ne");
    expect(await terminal.shows(/one\ntop\n>$/)).toBe("top\n> echo one\none\ntop\n>");
    await showsShade(terminal, "light");
  });

  test("a silent terminal loses no key, is asked once, and is judged as under auto", async () => {
    const sandbox = following();
    Object.assign(sandbox.env, { COLORFGBG: "0;15", PROMPT_BACKGROUND: BLACK });
    const terminal = start(sandbox, shell, { silent: true, keys: "echo one\recho t" });
    await terminal.shows(/> echo t$/);
    terminal.enter("wo");
    expect(await terminal.shows(/two\ntop\n>$/)).toBe("top\n> echo one\none\ntop\n> echo two\ntwo\ntop\n>");
    await showsShade(terminal, "light");
    expect(questionsIn(sandbox)).toBe(1);
  });

  test.each([
    ["another background", 'background = "auto"', "xterm-256color"],
    ["a terminal that would print the question", 'background = "terminal"', "linux"],
  ])("nothing is asked with %s", async (_, keys, TERM) => {
    const sandbox = following(keys);
    sandbox.env.TERM = TERM;
    const terminal = start(sandbox, shell, { colour: WHITE });
    for (const word of ["one", "two"]) {
      await terminal.shows(/top\n>$/);
      terminal.enter(`echo ${word}`);
      await terminal.shows(`\n${word}\ntop`);
    }
    expect(questionsIn(sandbox)).toBe(0);
  });
});

const FOLLOWING_SHELLS = SHELLS.filter((shell) => shell !== "fish" || FISH_VERSION < 4 || FISH_VERSION >= 4.3);

test.each(FOLLOWING_SHELLS)("%s follows the background of a tmux pane, and explain says so", async (shell) => {
  const terminal = Terminal.shell(following(), shell);
  await showsShade(terminal, "dark");
  for (const [colour, shade] of [
    ["#fdf6e3", "light"],
    ["#002b36", "dark"],
  ] as const) {
    terminal.tmux("set", "-g", "window-style", `bg=${colour}`);
    terminal.enter(`echo ${shade}`);
    await terminal.shows(`\n${shade}\ntop`);
    await showsShade(terminal, shade);
  }
  expect(terminal.screen()).toEndWith("top\n> echo light\nlight\ntop\n> echo dark\ndark\ntop\n>");
  terminal.enter("prompt explain");
  await terminal.shows("The terminal says that its background is dark.");
});
