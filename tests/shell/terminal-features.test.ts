// Each terminal gets only the OSC sequences that it understands.
import { expect, test } from "bun:test";
import { Resident } from "../support/resident.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { runLine, SHELLS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const REPORTS = "shell_integration = { title = true, osc7 = true, osc133 = true }";
const LINK = String.raw`latency_budget = 10000
[custom.link]
when = true
shell = ["sh"]
format = "$output "
command = '''printf '\033]8;;file:///a\007link\033]8;;\007' '''`;
const withEverything = () => withPrompt("${custom.link}", `${REPORTS}\n${LINK}`);

test.each([
  [{ TERM: "xterm-256color" }, "133 2 7 8"],
  [{ TERM: "tmux-256color", STY: "1" }, "133 2 7 8"],
  [{ TERM: "screen-256color", TMUX: "1" }, "133 2 7 8"],
  [{ TERM: "screen", STY: "1" }, "2"],
  [{ TERM: "screen.xterm-256color", SSH_TTY: "/dev/pts/1" }, "2"],
  [{ TERM: "eterm-color", SUDO_USER: "someone" }, ""],
  [{ TERM: "xterm-256color", INSIDE_EMACS: "28.2,term:0.96" }, ""],
  [{ TERM: "eterm-color", INSIDE_EMACS: "vterm" }, "133 2 7 8"],
  [{ TERM: "dumb-emacs-ansi" }, ""],
  [{ TERM: "linux-16color" }, ""],
  [{ TERM: "vt220" }, ""],
])("%j gets OSC %j", async (env, numbers) => {
  const box = withEverything();
  Object.assign(box.env, env);
  await using resident = new Resident(box);
  const replies = [await resident.prompt({ duration: 1 })];
  while (replies.at(-1).more) replies.push(await resident.next());
  expect(replies.at(-1).left).toContain("link");
  const sent =
    replies
      .flatMap(Object.values)
      .join("")
      .match(/(?<=\x1b\])\d+/g) ?? [];
  expect([...new Set(sent)].sort().join(" ")).toBe(numbers);
});

test.each(SHELLS)("in Emacs's term, %s shows the prompt and nothing else", async (shell) => {
  const run =
    '(progn (menu-bar-mode -1) (switch-to-buffer (apply \'make-term "t" (pop argv) nil argv)) (term-char-mode) (setq argv nil))';
  const through = ["emacs", "-nw", "-Q", "--eval", run];
  const terminal = Terminal.shell(withEverything(), shell, { through });
  await terminal.shows(/link >/);
  await runLine(terminal, "echo $TERM");
  expect(await terminal.shows(/^done.*\nlink >$/m)).toMatch(/^link > echo \$TERM.*\neterm-color\ndone-\w+\nlink >\n\n/);
});
