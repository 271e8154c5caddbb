import { segmentIn } from "../../segments/index.ts";
import { loadConfig } from "../engine/load-config.ts";
import { makeRequest } from "../request/request.ts";
import { SHELL_TRAITS, type Shell } from "../request/shells.ts";
import { nodeFs } from "../system/files/file-calls.ts";
import { MIB } from "../system/limits.ts";
import { write } from "../system/stdio/output.ts";
import { FirstPromptSaver } from "./first-prompt/saver.ts";
import { leaveTerminal, whenProcessEnds } from "./lifetime.ts";
import { MessageReader, type Reply, serializeReply } from "./protocol.ts";
import { renewScript } from "./script-renewal.ts";
import { type Listener, Session } from "./session.ts";
import { ShellState } from "./shell-state.ts";
import { UpdateSignal } from "./update-signal.ts";

/** After this long without a prompt, garbage is collected and its memory returned. */
const TIDY_MS = 2000;
/** Sooner after a prompt that ran every segment: the collection that it sets off would be finished during the next. */
const EARLY_TIDY_MS = 300;
/** bash starts us from its rc file, which may go on to exec another program and never ask. */
const UNASKED_MS = 5000;
const MEMORY_LIMIT = 256 * MIB;
/** Compiled code would double a resident's memory over some thousands of prompts, and answer no sooner. */
const NEVER_COMPILE = 1e6;

export interface Client {
  shell: Shell;
  pid: number;
  /** The folder of named pipes through which bash, fish and Nushell talk. zsh holds its pipes open instead. */
  channel?: string;
}

/** bash reads a reply one byte at a time, and fish steps through its keys, so each is spared what it has no use for. */
const UNUSED_KEYS: Readonly<Record<Shell, readonly string[]>> = {
  zsh: [],
  bash: ["wants", "watch", "reusable", "right", "title", "more", "transient"],
  fish: ["wants", "watch", "reusable", "continuation"],
  nu: [],
};

function withoutUnused(reply: Reply, shell: Shell): Reply {
  const unused = UNUSED_KEYS[shell];
  return unused.length > 0
    ? (Object.fromEntries(Object.entries(reply).filter(([key]) => !unused.includes(key))) as Reply)
    : reply;
}

function listenerFor({ shell, pid }: Client, state: ShellState, commands: readonly string[]): Listener {
  const send = (reply: Reply): void => write(serializeReply(withoutUnused(reply, shell)));
  const { hasInstantPrompt, repaints } = SHELL_TRAITS[shell];
  const saver = hasInstantPrompt ? new FirstPromptSaver(state) : undefined;
  const answer: Listener["answer"] = (reply, config) => {
    send({ ...reply, ...renewScript(state, config, commands) });
    saver?.saveSoon();
  };
  if (repaints === "never") return { answer };
  if (repaints === "on reply") return { answer, update: send };
  const signal = new UpdateSignal(pid);
  return { answer, update: () => signal.send(), heard: () => signal.stop() };
}

function removeChannel(folder: string): void {
  try {
    for (const name of ["in", "out", "pid"]) nodeFs().rmSync(`${folder}/${name}`, { force: true });
    nodeFs().rmdirSync(folder);
  } catch {
    // It is gone already.
  }
}

/** sudo tells only a process in the terminal's session whether it holds a password, and there is no way back in. */
function showsSudo(): boolean {
  const config = loadConfig(makeRequest({ directory: "/", env: { ...process.env } }));
  const segment = segmentIn(config, "sudo");
  return segment !== undefined && !config.options("sudo", segment).disabled;
}

/** Answers one shell on standard input and output. Resolves when the shell ends, or it is time to leave. */
export async function serve(client: Client, commands: readonly string[]): Promise<void> {
  Bun.unsafe.setJITPolicy(NEVER_COMPILE);
  leaveTerminal(showsSudo());
  const state = new ShellState(client.shell);
  const session = new Session(state, listenerFor(client, state, commands));
  const { promise: ended, resolve: end } = Promise.withResolvers<void>();
  let timer = client.channel ? setTimeout(end, UNASKED_MS) : undefined;
  let cost = { began: 0, ms: 0 };

  const whenQuiet = (): void => {
    Bun.gc(true);
    const idleLimit = session.config?.root.resident_idle_timeout;
    if (process.memoryUsage.rss() > MEMORY_LIMIT) end();
    else if (idleLimit) timer = setTimeout(() => session.busy || end(), Math.max(0, idleLimit - TIDY_MS));
  };

  const tidyEarly = (): void => {
    session.render?.prepareCheck();
    Bun.gc(true);
    timer = setTimeout(whenQuiet, TIDY_MS - EARLY_TIDY_MS);
  };

  const answer = async (): Promise<void> => {
    const reader = new MessageReader();
    for await (const chunk of Bun.stdin.stream()) {
      for (const message of reader.read(chunk)) {
        if (message.verb === "quit") return;
        const id = message.fields.get("id");
        const began = performance.now();
        if (message.verb === "explain") {
          const { sendLastPrompt } = require<typeof import("./last-prompt.ts")>("./last-prompt.ts");
          sendLastPrompt(message.fields.get("to"), session.render, cost);
        } else if (message.verb === "check") {
          const isUnchanged = session.check();
          if (id) write(serializeReply(isUnchanged ? { unchanged: id } : { changed: id }));
        } else if (message.verb === "ping") write(serializeReply({ pong: id ?? "" }));
        else await session.handle(message);
        if (message.verb === "check" || message.verb === "prompt") {
          // A check that came first is part of the same prompt.
          const before = message.fields.get("checked") === "1" ? cost.ms : 0;
          cost = { began, ms: before + performance.now() - began };
        }
      }
      clearTimeout(timer);
      timer = session.wasRepeat ? setTimeout(whenQuiet, TIDY_MS) : setTimeout(tidyEarly, EARLY_TIDY_MS);
    }
  };

  for (const signal of ["SIGTERM", "SIGHUP"]) process.on(signal, end);
  if (client.channel) whenProcessEnds(client.pid, end);
  try {
    await Promise.race([ended, answer()]);
  } finally {
    if (client.channel) removeChannel(client.channel);
  }
}
