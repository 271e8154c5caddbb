import { EXECUTABLE } from "../../scripts/build.ts";
import type { Sandbox } from "./sandbox.ts";

type Reply = Record<string, string>;

/** The real `prompt serve`, spoken to as zsh does. */
export class Resident {
  readonly process = Bun.spawn([EXECUTABLE, "serve", "zsh", String(process.pid)], { stdin: "pipe", cwd: "/", env: {} });
  private readonly reader = this.process.stdout.getReader();
  private readonly decoder = new TextDecoder();
  private buffer = "";
  private id = 0;

  constructor(private readonly sandbox: Sandbox) {}

  /** Asks for a new prompt in the sandbox's folder, and gives the first reply. */
  prompt(fields: Record<string, string | number> = {}) {
    const env = Object.entries(this.sandbox.env).flatMap(([name, value]) => (value ? `$${name}=${value}` : []));
    const all = { directory: this.sandbox.directory, width: 500, ...fields, id: ++this.id, environment: 1 };
    const words = Object.entries(all).map(([key, value]) => `${key}=${value}`);
    this.send(["@prompt", ...words, ...env, "@end", ""].join("\0"));
    return this.next();
  }

  send(bytes: string | Uint8Array) {
    this.process.stdin.write(bytes);
    this.process.stdin.flush();
  }

  /** The next reply of the last prompt. */
  async next(): Promise<Reply> {
    for (;;) {
      while (!this.buffer.includes("\0")) {
        const { value, done } = await this.reader.read();
        if (done) throw new Error("the resident ended");
        this.buffer += this.decoder.decode(value, { stream: true });
      }
      const end = this.buffer.indexOf("\0");
      const words = this.buffer.slice(0, end).split("\x1f");
      this.buffer = this.buffer.slice(end + 1);
      const reply = Object.fromEntries(words.flatMap((key, at) => (at % 2 ? [] : [[key, words[at + 1]]])));
      if (reply.id === String(this.id)) return reply;
    }
  }

  /** Asks for a new prompt, and gives its left side as plain text once every segment has finished. */
  async settled(fields: Record<string, string | number> = {}) {
    let reply = await this.prompt(fields);
    while (reply.more) reply = await this.next();
    return plain(reply.left);
  }

  async [Symbol.asyncDispose]() {
    this.process.stdin.end();
    await this.process.exited;
  }
}

export function plain(encoded: string) {
  return encoded.replace(/%\{.*?%\}|%(%)/gs, "$1");
}
