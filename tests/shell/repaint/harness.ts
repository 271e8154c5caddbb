// Types the same keys into a shell with the prompt and into one without it. After each key, a late segment lands in
// the first. From the line that is being edited down, the two screens must agree, colours and cursor included.
import { closeSync, constants, openSync, writeSync } from "node:fs";
import fc from "fast-check";
import type { Shell } from "../../../src/request/shells.ts";
import { Sandbox, until } from "../../support/sandbox.ts";
import { Terminal } from "../../support/terminal.ts";

/** A key by tmux's name (`C-w`, `M-y`, `Up`), or text, which is typed in one go. */
export type Key = string | { key: string; holdsRepaint?: true; movesCursor?: true };

/** A key after which the repaint may wait, as when it opens a menu. The segment lands all the same. */
export const holding = (key: string): Key => ({ key, holdsRepaint: true });

/** An Escape after text. Were the next key to arrive with it and wait for a third, only a repaint would show the move. */
export const LEAVE_TEXT: Key = { key: "Escape", movesCursor: true };

export interface Editor {
  shell: Shell;
  /** The rc file of both shells. It sets the keys up, and puts some lines in the history. */
  rc: string;
  /** Chains of keys that belong together. Each ends in the mode in which it began: the one for typing text. */
  scenes: Record<string, Key[]>;
}

const GATES = Array.from({ length: 8 }, (_, index) => `g${index}`);
const FILES = { "file-a": "", "file-b": "", "file-c": "", "folder/": "" };
const RANDOM_LINES = 3 * Number(process.env.TEST_SCALE ?? 1);

/** Each gate is a segment that waits for a word on a named pipe. All modes have the same character. */
const CONFIG = `format = "top $custom\\n> "
add_newline = false
command_timeout = 600000
${GATES.map((gate) => `custom.${gate} = { when = true, shell = ["sh"], format = "$output ", command = "exec cat ~/${gate}" }`).join("\n")}`;

/** fish is signalled until it has taken a reply, so a growing count shows that it has chosen to wait. */
const COUNT_SIGNALS = "function count_signals --on-signal URG; printf . >>~/signals; end";

const PLAIN = {
  zsh: { file: "~/.zshrc", prompt: "PS1=$'top\\n> '", command: ["zsh", "-d", "-i"] },
  bash: { file: "~/.bashrc", prompt: "PS1='top\\n> '", command: ["bash", "-i"] },
  fish: {
    file: "~/.config/fish/config.fish",
    prompt: "set fish_greeting; function fish_prompt; printf 'top\\n> '; end; function fish_mode_prompt; end",
    command: ["fish", "-i"],
  },
};

function plainTerminal({ shell, rc }: Editor) {
  const { file, prompt, command } = PLAIN[shell];
  const box = new Sandbox().files({ ...FILES, [file]: `${rc}\n${prompt}\n` });
  for (const kind of [".local/share", ".cache"]) box.files({ [`~/${kind}/fish/generated_completions/`]: "" });
  return new Terminal(box, command);
}

/** tmux ends a style at the end of its line or at the start of the next, depending on how the line was cleared. */
const RESETS_AT_EDGES = /^(\x1b\[(0|39|49)m)+|(\x1b\[(0|39|49)m)+$/g;

/** The top line of the prompt, and all else that the terminal shows. */
function look(terminal: Terminal) {
  const lines = terminal.tmux("capture-pane", "-p", "-e", ";", "display", "-p", "#{cursor_x},#{cursor_y}").split("\n");
  const isTop = (line: string) => Bun.stripANSI(line).startsWith("top");
  const rest = lines.map((line) => (isTop(line) ? "top" : line.replace(RESETS_AT_EDGES, ""))).join("\n");
  return { top: Bun.stripANSI(lines.findLast(isTop) ?? ""), rest: rest.replace(/\n{3,}/, "\n\n") };
}

class Pair {
  /** How many segments were seen to be drawn between one key and the next. */
  repaints = 0;
  private landed = 0;
  private readonly ours: Terminal;
  private readonly plain: Terminal;

  constructor(private readonly editor: Editor) {
    const box = new Sandbox(CONFIG).files(FILES);
    box.sh(`cd && mkfifo ${GATES.join(" ")}`);
    const after = editor.shell === "fish" ? COUNT_SIGNALS : "";
    this.ours = Terminal.shell(box, editor.shell, { before: editor.rc, after });
    this.plain = plainTerminal(editor);
  }

  async start() {
    for (const terminal of [this.ours, this.plain]) await terminal.shows(/^top.*\n>$/);
  }

  /** Types one line, and gives it up. */
  async play(name: string, keys: Key[]) {
    const gates = [...GATES];
    const typed: string[] = [];
    for (const each of keys) {
      const { key, holdsRepaint, movesCursor } = typeof each === "string" ? { key: each } : each;
      const column = movesCursor && this.plain.cursor.x;
      typed.push(key);
      this.press(key);
      if (movesCursor) await until(() => [this.ours, this.plain].every(({ cursor }) => cursor.x !== column));
      const gate = gates.shift();
      if (gate) await this.land(gate, !holdsRepaint, `${name}: ${typed.join(" ")}`);
      await this.agree(`${name}: ${typed.join(" ")}`);
    }
    // Screens can agree because neither shell has read the last key yet. This one is seen to be read.
    this.press("@");
    for (const terminal of [this.ours, this.plain]) await terminal.shows("@");
    await this.agree(`${name}: ${typed.join(" ")} @`);
    // A segment that is still running would be shared with the next prompt.
    const seen = this.repaints;
    for (const gate of gates) await this.land(gate, true, name);
    this.repaints = seen;
    for (const terminal of [this.ours, this.plain]) await giveUpLine(terminal);
  }

  private press(key: string) {
    for (const terminal of [this.ours, this.plain]) terminal.press("--", key);
  }

  private async land(gate: string, mustShow: boolean, when: string) {
    const word = `${(this.landed++).toString(36)}.`;
    const pipe = await until(
      () => openIfRead(this.ours.sandbox.path(`~/${gate}`)),
      () => `segment ${gate} starting, at ${when}`,
    );
    writeSync(pipe, word);
    closeSync(pipe);
    // bash draws a late segment only with the next prompt.
    if (this.editor.shell === "bash" || (!mustShow && this.editor.shell === "zsh")) return;
    const countSignals = () => Bun.file(this.ours.sandbox.path("~/signals")).size;
    const signals = countSignals();
    const isDrawn = () => look(this.ours).top.includes(` ${word}`);
    await until(
      () => isDrawn() || (!mustShow && countSignals() > signals + 1),
      () => `a repaint with ${word} after ${when}\n${this.ours.screen()}`,
    );
    if (mustShow) this.repaints++;
  }

  private async agree(when: string) {
    let [ours, plain] = ["", ""];
    await until(
      () => {
        [ours, plain] = [look(this.ours).rest, look(this.plain).rest];
        return ours === plain;
      },
      () => `the same screen after ${when}\nWith the prompt:\n${ours}\nWithout it:\n${plain}`,
    );
  }
}

async function giveUpLine(terminal: Terminal) {
  // Once this key shows, the last repaint is over.
  terminal.press("@");
  await terminal.shows("@@");
  const interrupt = (patience?: number) => {
    terminal.press("C-c");
    return terminal.shows(/@@[\s\S]*\n>$|^top.*\n>$/, { patience });
  };
  // zsh overlooks a Ctrl-C that comes while it runs a plugin's handler, with or without our prompt.
  await interrupt(5000).catch(() => interrupt());
  terminal.press("C-l");
  await terminal.shows(/^top.*\n>$/);
}

function openIfRead(pipe: string) {
  try {
    return openSync(pipe, constants.O_WRONLY | constants.O_NONBLOCK);
  } catch {
    return 0;
  }
}

/** Plays each scene on a line of its own, and then seeded mixtures of them. Gives the number of repaints seen. */
export async function compareEditors(editor: Editor) {
  const pair = new Pair(editor);
  await pair.start();
  const names = Object.keys(editor.scenes);
  const mixtures = fc.sample(fc.array(fc.constantFrom(...names), { minLength: 2, maxLength: 3 }), RANDOM_LINES);
  for (const line of [...names.map((name) => [name]), ...mixtures]) {
    await pair.play(
      line.join(" + "),
      line.flatMap((name) => editor.scenes[name]),
    );
  }
  return pair.repaints;
}
