// From the shell: fields that end in NUL. `@VERB` opens a message and `@end` closes it, so one that Ctrl-C cut short is
// dropped by the next. The other fields are `key=value`; a key `$NAME` is an environment variable.
// To the shell: replies that end in NUL, each a list of keys and values with US (0x1f) between them.

import type { Keymap } from "../request/request.ts";
import { MIB } from "../system/limits.ts";

const VERBS = ["check", "prompt", "revise", "rest", "ping", "quit", "explain"] as const;
const MESSAGE_LIMIT = 16 * MIB;

export interface Message {
  /**
   * Has anything changed outside the shell, answered only with an `id`; a new prompt; a change within it; the line is
   * finished, so no more replies, but with `final` one to stay in the scrollback; is the resident reading; it is not wanted;
   * `prompt explain` wants a report of the last prompt, on the socket that `to` names.
   */
  verb: (typeof VERBS)[number];
  fields: Map<string, string>;
}

/** "1" for yes and "" for no, which every shell can test. */
export type Switch = "1" | "";

export function toSwitch(isOn: boolean): Switch {
  return isOn ? "1" : "";
}

/** The part of a reply that depends on the config alone. */
export interface ShellSettings {
  /** Whether the shell should keep a resident. */
  resident: Switch;
  /** What goes above each prompt but the first on the screen. */
  gap: string;
  /** Whether the first prompt in a folder is spared the transient one. */
  transient_same_folder: Switch;
  /** Seconds to wait for a reply before giving the process up. */
  reply_timeout: string;
  /** The values that only the shell can give. */
  wants: string;
  /** The commands that some segment waits to see typed. */
  watch: string;
  /** A line about what is wrong with the config, shown once. */
  problem: string;
}

/** The main prompt in each vi mode. */
export type ModePrompts = { [key in `${"left" | "right"}:${Keymap}`]?: string };

/** Prompts encoded for the shell, and the values of `shell_variables`. */
export interface Prompts extends ModePrompts {
  left: string;
  right: string;
  continuation: string;
  /** What replaces the prompt once its line is finished. */
  transient?: string;
  [variable: `PROMPT_SEGMENT_${string}`]: string;
}

/** What the shell writes above a new prompt, and not again. */
export interface Preamble {
  /** Reports to the terminal. */
  before: string;
  /** The output of magic enter. */
  magic: string;
}

export interface PromptReply extends Prompts, ShellSettings, Partial<Preamble> {
  /** That of the message that it answers. bash reads it as the first key. */
  id: string;
  /** What to write as a command starts, with GS (0x1d) in place of the command's text. */
  running: string;
  /** Whether we set the terminal's title. */
  title: string;
  /** The shell may draw it again, while nothing changes, after a command of fewer milliseconds than this. */
  reusable: string;
  /** Whether later replies are to come for this prompt. */
  more?: Switch;
  /** The shell's script is from another build, and must be loaded again. */
  reload?: Switch;
}

/** The short ones answer `check` and `ping`, and hold the message's id. */
export type Reply = PromptReply | { unchanged: string } | { changed: string } | { pong: string };

export class MessageReader {
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private partial = "";
  private size = 0;
  private message: Message | undefined;

  /** Takes bytes as they arrive, and gives the messages that they complete. */
  read(chunk: Uint8Array): Message[] {
    this.size += chunk.length;
    if (this.size > MESSAGE_LIMIT) [this.partial, this.size, this.message] = ["", chunk.length, undefined];
    const fields = this.decoder.decode(chunk, { stream: true }).split("\0");
    fields[0] = this.partial + fields[0];
    this.partial = fields.pop() ?? "";
    const complete: Message[] = [];
    for (const field of fields) this.take(field, complete);
    return complete;
  }

  private take(field: string, complete: Message[]): void {
    if (field[0] !== "@") {
      const equals = field.indexOf("=");
      if (equals > 0) this.message?.fields.set(field.slice(0, equals), field.slice(equals + 1));
      return;
    }
    if (field === "@end" && this.message) complete.push(this.message);
    const verb = VERBS.find((each) => each === field.slice(1));
    this.message = verb && { verb, fields: new Map() };
    this.size = 0;
  }
}

export function serializeReply(reply: Reply): string {
  const parts: string[] = [];
  for (const [key, value] of Object.entries(reply)) parts.push(key, value?.replace(/[\0\x1f]/g, "") ?? "");
  return `${parts.join("\x1f")}\0`;
}
