// Keys that were on their way when the question went out, and so reach the shell before the answer.
import { describe, expect, test } from "bun:test";
import { closeTerminalsAfterEach } from "../../support/terminal.ts";
import { VI_KEYS } from "../fixtures.ts";
import { ASKING_SHELLS, BLACK, following, hasAsked, play, showsShade, start, WHITE } from "./fixtures.ts";
import type { Part } from "./played-terminal.ts";

closeTerminalsAfterEach();

const FIRST_LINE = "top\n> echo one\none\n";

describe.each(ASKING_SHELLS)("%s", (shell) => {
  /** Has these keys overtake the answer of the second prompt, which says that the terminal is now light. */
  async function overtake(part: Part, before = "") {
    const sandbox = following().files({ "file-a": "", "file-b": "" });
    const terminal = start(sandbox, shell, { ...part, keys: undefined, colour: BLACK }, before);
    await hasAsked(sandbox, 1);
    await terminal.shows(/>$/);
    // The shell has dealt with the first answer once it shows a key.
    terminal.type("echo one");
    await terminal.shows("echo one");
    play(sandbox, { colour: WHITE, delay: 700, ...part });
    terminal.press("Enter");
    await hasAsked(sandbox, 2);
    return terminal;
  }

  test.each([false, true])("text is kept, with lacksStatus = %p", async (lacksStatus) => {
    const terminal = await overtake({ keys: 'echo "é\\n', lacksStatus });
    await terminal.shows("é");
    terminal.type("x");
    expect(await terminal.shows(/x$/)).toBe(`${FIRST_LINE}top\n> echo "é\\nx`);
    await showsShade(terminal, "light");
  });

  test("a command that Enter starts does not get the answer", async () => {
    const terminal = await overtake({ keys: "sh -c 'echo go; cat -v'\r" });
    await terminal.shows(/^go$/m);
    terminal.enter("typed");
    expect(await terminal.shows(/typed\n.*typed$/)).toBe(
      `${FIRST_LINE}top\n> sh -c 'echo go; cat -v'\ngo\ntyped\ntyped`,
    );
  });

  test("several lines each run once", async () => {
    const terminal = await overtake({ keys: "echo a\recho bx\x7f\recho c" });
    expect(await terminal.shows(/echo c$/)).toBe(`${FIRST_LINE}top\n> echo a\na\ntop\n> echo b\nb\ntop\n> echo c`);
  });

  test("vi's normal mode does not take an answer in pieces for commands", async () => {
    const terminal = await overtake({ keys: "echo abc\x1b", gap: 20 }, VI_KEYS[shell]);
    await terminal.shows(/N> echo abc$/);
    terminal.type("x");
    expect(await terminal.shows(/ab$/)).toBe(`${FIRST_LINE}top\nN> echo ab`);
  });

  test("Ctrl-C leaves no text", async () => {
    const terminal = await overtake({ keys: "\x03" });
    // zsh may read a key before it acts on a signal that came in the same instant.
    if (shell === "zsh") await terminal.shows(/one\ntop\n>\ntop\n!?>$/);
    terminal.enter("echo two");
    expect(await terminal.shows(/two\ntop\n>$/)).not.toMatch(/rgb|0n/);
  });

  test("a search of the history goes on", async () => {
    const terminal = await overtake({ keys: "\x12ech" }, shell === "zsh" ? "bindkey -e" : "");
    terminal.type("o o");
    const search = { zsh: "bck-i-search: echo o_", bash: "`echo o': echo one", fish: "search: echo o" }[shell];
    expect(await terminal.shows(search)).not.toMatch(/rgb|0n/);
  });

  if (shell !== "bash")
    test("a menu of completions stays open", async () => {
      const menu = "autoload -U compinit; compinit -uD; zmodload zsh/complist; zstyle ':completion:*' menu select";
      const terminal = await overtake({ keys: "cat file-\t\t" }, shell === "zsh" ? menu : "");
      await terminal.shows(/> cat file-a/);
      terminal.press("Tab");
      expect(await terminal.shows(/> cat file-b *\nfile-a +file-b/)).not.toMatch(/rgb|0n/);
    });
});
