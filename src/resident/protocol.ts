// The protocol between a shell and its resident. `prompt frame` speaks it too, for one `prompt` request.
//
// A *request* goes to the resident, and a *reply* comes back with the request's `id`. An *update* is a further reply to
// the same request, sent when the prompt on the screen has changed. A shell drops replies to all but its last request.
//
// Requests are fields that each end in NUL: `@VERB`, any number of `key=value`, and `@end`. A request that Ctrl-C cut
// short is dropped by the next `@VERB`. Unknown verbs and keys are ignored. STATE is any of the `StateFields`.
//
//   Request              Meaning                                                          Reply
//   prompt   id STATE    Start a new prompt. STATE replaces that of the last.             prompt, then updates
//   revise   id STATE    Change the prompt on the screen. STATE is laid over the last.    prompt, then updates
//   finish   id [STATE]  The line is finished: send its final prompt, and no updates.     prompt
//                        STATE is for a process that has not drawn this prompt.
//   cancel               Send no more updates for this prompt.                            none
//   check    [id]        Have the config, or the files behind the last prompt, changed?   unchanged or changed, if `id`
//   ping     id          Is the resident reading its pipe?                                pong
//   explain  to          Report on the last prompt, to the Unix socket at the path `to`.  `LastPrompt` as JSON, there
//   quit                 Exit.                                                            none
//   rest     [id final]  From older scripts: `finish` with `final`, and `cancel` without.
//
// Replies are keys and values with US (0x1f) between them, and end in NUL. The first key tells their kind.
//
//   Reply      Fields                   Meaning
//   prompt     id=ID, `PromptReply`     What to draw.
//   unchanged  unchanged=ID             Nothing has changed, so a `reusable` reply may be drawn again.
//   changed    changed=ID               Something has, so the shell must send `prompt`.
//   pong       pong=ID                  The resident is reading, so a long request will not block.
//   replaced   replaced=ID              Instead of a prompt: the resident has left, so start the new executable's.
//   pid        pid=PID                  The process that will reply. The script that starts it writes this.
//
// zsh reads updates from its pipe. fish cannot watch one, so it gets SIGURG instead, and sends `revise`. bash and
// Nushell get no updates.

import type { Keymap } from "../request/request.ts";
import { MIB } from "../system/limits.ts";

const VERBS = ["prompt", "revise", "finish", "cancel", "check", "ping", "explain", "quit"] as const;
const OLD_VERB = "rest";
const MESSAGE_LIMIT = 16 * MIB;

type Verb = (typeof VERBS)[number];

/** A request as it was read from the pipe. `ShellState` turns its fields into the `Request` that segments see. */
export interface Message {
  verb: Verb;
  fields: Map<string, string>;
}

/** The fields of `prompt` and `revise`. A shell leaves out those that it cannot give. */
export interface StateFields {
  /** The number of this request. */
  id: string;
  /** The shell's process id. */
  pid: string;
  /** The shell's PWD. */
  directory: string;
  /** The shell's OLDPWD. */
  previous: string;
  /** The directory stack, with US between its entries. */
  stack: string;
  /** The last command's exit status. An empty line clears it. */
  status: string;
  /** The exit status of each command in the last pipeline, with spaces between them. An empty line clears it. */
  pipestatus: string;
  /** `status` as it was before any empty lines. */
  last_status: string;
  /** `pipestatus` as it was before any empty lines. */
  last_pipestatus: string;
  /** The milliseconds that the last command took. */
  duration: string;
  /** The start of the last command's text. */
  command: string;
  /** The history number. */
  history: string;
  /** How many lines in a row were empty. */
  empty: string;
  /** The number of jobs. */
  jobs: string;
  /** The terminal's columns. */
  width: string;
  /** The columns that the shell leaves free after the right prompt. */
  indent: string;
  /** "1" if the shell's locale is UTF-8, and otherwise "0". */
  utf8: string;
  /** "0" if the shell cannot draw a prompt again in place. */
  repaints: string;
  /** The vi mode. */
  keymap: string;
  /** "1" if the reply should hold the prompt of every vi mode. */
  modes: string;
  /** The commands on the line being edited that are in the reply's `watch`. */
  typed: string;
  /** The shell's prompt hooks, which show whether something else writes OSC 133 marks. */
  hooks: string;
  /** "1" if a `check` came just before, whose result then stands for this prompt. */
  checked: string;
  /** "1" if the shell has requested this same prompt before, so that its effects are not repeated. */
  redraw: string;
  /** "1" if a saved first prompt is on the screen, so that the reply may wait for segments that are nearly done. */
  unhurried: string;
  /** Present when the request holds every `$NAME` and `~NAME`. Without it, the last ones stand. */
  environment: string;
  /** The output of bash's `export -p`, in place of `environment`. Any `$NAME` is laid over it. */
  exports: string;
  /** The version of the shell's script, from `SCRIPT_VERSIONS`. */
  script: string;
  /** The file that `prompt init zsh --save` keeps the script in. */
  saved: string;
  /** The name or path that `prompt init` was run by. */
  launcher: string;
  /** The variables that could change the first prompt's look, as the shell started. */
  conditions: string;
  /** The folder to save the first prompt in. */
  cache: string;
  /** "1" if the rc file has the line for the instant prompt. */
  instant: string;
  /** An environment variable. */
  [variable: `$${string}`]: string;
  /** One of zsh's named directories. */
  [name: `~${string}`]: string;
  /** A value that the reply's `wants` listed. */
  [segment: `value:${string}`]: string;
}

/** A flag on the wire: "1" for yes and "" for no, which every shell can test. */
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
  /** Whether the first prompt in each folder stays whole, instead of becoming the transient prompt. */
  transient_same_folder: Switch;
  /** The seconds that the shell waits for a reply, before it kills the process. */
  reply_timeout: string;
  /** The values that only the shell can give: `NAME KIND SOURCE` for each, with RS (0x1e) between the words. */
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
  transient_right?: string;
  /** Whether that shows the time, so that the shell must send `finish` to get the time of the Enter. */
  transient_has_clock?: Switch;
  [variable: `PROMPT_SEGMENT_${string}`]: string;
}

/** What the shell writes above a new prompt, and not again. */
export interface Preamble {
  /** Escape sequences that tell the terminal the title, the folder and how the last command ended. */
  before: string;
  /** The output of magic enter. */
  magic: string;
}

/** The reply to `prompt`, `revise` and `finish`, and each update. */
export interface PromptReply extends Prompts, ShellSettings, Partial<Preamble> {
  /** The id of the request. The scripts need it to be the first key. */
  id: string;
  /** What to write as a command starts, with GS (0x1d) in place of the command's text. */
  running: string;
  /** The terminal's title if the prompt sets it, in which case the shell must not. */
  title: string;
  /** After an `unchanged`, the shell may reuse this reply if the command took under this many milliseconds. */
  reusable: string;
  /** Present if the shell should ask the terminal for its background, and export the answer as PROMPT_BACKGROUND. */
  asks?: Switch;
  /** Whether updates are still to come for this prompt. */
  more?: Switch;
  /** The shell's script is from another build, and must be loaded again. */
  reload?: Switch;
}

/** Any reply of the resident, as listed at the top of this file. */
export type Reply = PromptReply | { unchanged: string } | { changed: string } | { pong: string } | { replaced: string };

/** Parses the stream of requests. */
export class MessageReader {
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private partial = "";
  private size = 0;
  private message: { verb: Verb | typeof OLD_VERB; fields: Message["fields"] } | undefined;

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
    if (field === "@end" && this.message) {
      const { verb, fields } = this.message;
      if (verb === OLD_VERB) complete.push({ verb: fields.has("final") ? "finish" : "cancel", fields });
      else complete.push({ verb, fields });
    }
    const name = field.slice(1);
    const verb = name === OLD_VERB ? name : VERBS.find((each) => each === name);
    this.message = verb && { verb, fields: new Map() };
    this.size = 0;
  }
}

export function serializeReply(reply: Reply): string {
  const parts: string[] = [];
  for (const [key, value] of Object.entries(reply)) parts.push(key, value?.replace(/[\0\x1f]/g, "") ?? "");
  return `${parts.join("\x1f")}\0`;
}
