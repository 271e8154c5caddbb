// What a shell and a keeper say to each other: one JSON value a line. Both are the same build, so there are no versions.
import type { Socket } from "bun";
import type { RootOptions } from "../../../../config/root-options.ts";
import { isTable } from "../../../system/documents/tables.ts";
import type { Environment } from "../../../system/environment.ts";
import { orNothing } from "../../../system/files/file-calls.ts";
import { MIB } from "../../../system/limits.ts";
import type { Status } from "../changes.ts";
import type { Repository } from "../repository.ts";
import type { ScanOptions } from "../scan.ts";

const LINE_LIMIT = 16 * MIB;
const NEWLINE = 10;
/** How often a keeper replies "busy" while it works on a question. */
export const HEARTBEAT_MS = 200;

/** A request for the status. It carries all that a keeper knows of its work tree and its user. */
export interface Question {
  env: Environment;
  repository: Omit<Repository, "config"> & { config: [string, string][] };
  options: ScanOptions;
  settings: RootOptions["git"];
  isTrusted: boolean;
  /** True when no prompt waits for the answer, so that no filter may run. */
  isBetweenPrompts?: boolean;
}

/** What a client sends to a keeper. */
export interface Message {
  /** The keeper's name. */
  to: string;
  /** The question. A message without one is a peek, which is answered at once from the cached status. */
  question?: Question;
  /** The edition of the status that the sender has. */
  has?: string;
}

/**
 * What a keeper sends: a status with its edition (an id), "same" if the client has that edition, "busy", or "failure".
 */
export type Reply =
  | { is: "status"; edition: string; status: Status }
  | { is: "same" }
  /** After a peek: the status is out of date, so ask a question. After a question: the answer is still to come. */
  | { is: "busy" }
  | { is: "failure" };

export function serialize(value: Message | Reply): string {
  return `${JSON.stringify(value)}\n`;
}

function isStatus(value: unknown): boolean {
  const isCounts = (counts: unknown): boolean => isTable(counts) && Object.values(counts).every(Number.isInteger);
  if (!isTable(value)) return false;
  const { staged, unstaged, conflicted, untracked, unstagedPaths: paths = [], cacheFault = "" } = value;
  const hasPaths = Array.isArray(paths) && paths.every((path) => typeof path === "string");
  return hasPaths && typeof cacheFault === "string" && [staged, unstaged, { conflicted, untracked }].every(isCounts);
}

/** Checks a value that a keeper sent. Returns undefined if it is not a valid reply. */
export function toReply(value: unknown): Reply | undefined {
  if (!isTable(value)) return undefined;
  const isWhole = value.is === "status" ? typeof value.edition === "string" && isStatus(value.status) : true;
  return isWhole && ["status", "same", "busy", "failure"].includes(value.is as string) ? (value as Reply) : undefined;
}

export class LineReader {
  private parts: Buffer[] = [];
  private size = 0;

  /**
   * Takes more bytes, and returns the values of the lines that they complete: undefined for one that is not JSON, or
   * too long.
   */
  read(bytes: Buffer): unknown[] {
    const values: unknown[] = [];
    let start = 0;
    for (let end = bytes.indexOf(NEWLINE); end >= 0; start = end + 1, end = bytes.indexOf(NEWLINE, start)) {
      const line =
        this.parts.length === 0
          ? bytes.toString("utf8", start, end)
          : Buffer.concat([...this.parts, bytes.subarray(start, end)]).toString();
      values.push(orNothing(() => JSON.parse(line)));
      [this.parts, this.size] = [[], 0];
    }
    if (start < bytes.length) this.parts.push(Buffer.from(bytes.subarray(start)));
    this.size += bytes.length - start;
    return this.size > LINE_LIMIT ? [...values, undefined] : values;
  }
}

/** Writes JSON lines to a socket, and keeps what did not fit, since Bun's sockets do not buffer. */
export class LineWriter {
  private unsent: Buffer = Buffer.alloc(0);

  constructor(private readonly socket: Socket<unknown>) {}

  write(value: Message | Reply): void {
    const bytes = Buffer.from(serialize(value));
    this.unsent = this.unsent.length === 0 ? bytes : Buffer.concat([this.unsent, bytes]);
    if (this.unsent.length > LINE_LIMIT) this.socket.terminate();
    else this.flush();
  }

  flush(): void {
    if (this.unsent.length > 0) this.unsent = this.unsent.subarray(Math.max(0, this.socket.write(this.unsent)));
  }
}
