// From the shell: fields that end in NUL. `@VERB` opens a message and `@end` closes it, so one that Ctrl-C cut short is
// dropped by the next. The other fields are `key=value`; a key `$NAME` is an environment variable.
// To the shell: frames that end in NUL, each a list of keys and values with US (0x1f) between them.
import { MIB } from "../system/limits.ts";

const VERBS = ["expect", "prompt", "revise", "rest", "ping", "quit"] as const;
const MESSAGE_LIMIT = 16 * MIB;

export interface Message {
  /**
   * A new prompt is about to be asked for; a new prompt; a change within it; the line is finished, so no more frames;
   * is the resident reading; it is not wanted.
   */
  verb: (typeof VERBS)[number];
  fields: Map<string, string>;
}

export type Frame = Record<string, string>;

export class MessageReader {
  private partial: Buffer[] = [];
  private size = 0;
  private message: Message | undefined;

  /** Takes bytes as they arrive, and gives the messages that they complete. */
  read(chunk: Buffer): Message[] {
    this.size += chunk.length;
    if (this.size > MESSAGE_LIMIT) [this.partial, this.size, this.message] = [[], chunk.length, undefined];
    const end = chunk.lastIndexOf(0);
    if (end < 0) {
      this.partial.push(chunk);
      return [];
    }
    const whole =
      this.partial.length > 0 ? Buffer.concat([...this.partial, chunk.subarray(0, end)]) : chunk.subarray(0, end);
    this.partial = end + 1 < chunk.length ? [chunk.subarray(end + 1)] : [];
    const complete: Message[] = [];
    for (const field of whole.toString().split("\0")) this.take(field, complete);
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
