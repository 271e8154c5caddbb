// From the shell: fields that end in NUL. `@VERB` opens a message and `@end` closes it, so one that Ctrl-C cut short is
// dropped by the next. The other fields are `key=value`; a key `$NAME` is an environment variable.
// To the shell: frames that end in NUL, each a list of keys and values with US (0x1f) between them.
import { MIB } from "../system/limits.ts";

const VERBS = ["check", "prompt", "revise", "rest", "ping", "quit"] as const;
const MESSAGE_LIMIT = 16 * MIB;

export interface Message {
  /**
   * Has anything changed outside the shell, answered only with an `id`; a new prompt; a change within it; the line is
   * finished, so no more frames; is the resident reading; it is not wanted.
   */
  verb: (typeof VERBS)[number];
  fields: Map<string, string>;
}

export type Frame = Record<string, string>;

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

export function serializeFrame(frame: Frame): string {
  const parts: string[] = [];
  for (const key in frame) parts.push(key, frame[key]?.replace(/[\0\x1f]/g, "") ?? "");
  return `${parts.join("\x1f")}\0`;
}
