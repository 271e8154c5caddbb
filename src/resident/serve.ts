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
import { type ReplySink, Session } from "./session.ts";
import { ShellState } from "./shell-state.ts";
import { UpdateSignal } from "./update-signal.ts";
import { UpgradeWatch } from "./upgrade.ts";

/** The idle time after which garbage is collected, and its memory returned. */
const IDLE_GC_MS = 2000;
/**
 * The idle time before an extra collection after a prompt that ran every segment, so that none runs during the next.
 */
const EARLY_GC_MS = 300;
/**
 * How long to wait for the first request. bash starts the resident from its rc file, which may then exec another
 * program.
 */
const FIRST_REQUEST_TIMEOUT_MS = 5000;
const MEMORY_LIMIT = 256 * MIB;
/**
 * The JIT policy that turns it off. Compiled code would double a resident's memory over some thousands of prompts, and
 * be no faster.
 */
const JIT_OFF = 1e6;

export interface Client {
  shell: Shell;
  pid: number;
  /** The folder of named pipes through which bash, fish and Nushell talk. zsh holds its pipes open instead. */
  channel?: string;
}

/**
 * The keys that each shell does not use. They are left out, since bash reads a byte at a time and fish loops over every
 * key.
 */
const UNUSED_KEYS: Readonly<Record<Shell, readonly string[]>> = {
  zsh: [],
  bash: ["wants", "watch", "reusable", "right", "title", "more", "transient", "transient_right", "transient_has_clock"],
  fish: ["wants", "watch", "reusable", "continuation"],
  nu: [],
  elvish: [],
  xonsh: [],
  tcsh: [],
};

function withoutUnused(reply: Reply, shell: Shell): Reply {
  const unused = UNUSED_KEYS[shell];
  return unused.length > 0
    ? (Object.fromEntries(Object.entries(reply).filter(([key]) => !unused.includes(key))) as Reply)
    : reply;
}

function sinkFor({ shell, pid }: Client, state: ShellState, commands: readonly string[]): ReplySink {
  const send = (reply: Reply): void => write(serializeReply(withoutUnused(reply, shell)));
  const { hasInstantPrompt, repaints } = SHELL_TRAITS[shell];
  const saver = hasInstantPrompt ? new FirstPromptSaver(state) : undefined;
  const sendReply: ReplySink["reply"] = (reply, config) => {
    send({ ...reply, ...renewScript(state, config, commands) });
    saver?.saveSoon();
  };
  if (repaints === "never") return { reply: sendReply };
  if (repaints === "on reply") return { reply: sendReply, update: send };
  const signal = new UpdateSignal(pid);
  return { reply: sendReply, update: () => signal.send(), onRequest: () => signal.stop() };
}

function removeChannel(folder: string): void {
  try {
    for (const name of ["in", "out", "pid"]) nodeFs().rmSync(`${folder}/${name}`, { force: true });
    nodeFs().rmdirSync(folder);
  } catch {
    // It is gone already.
  }
}

/**
 * Whether the sudo segment is on. sudo reports cached credentials only within the terminal's session, which cannot be
 * rejoined once left.
 */
function showsSudo(): boolean {
  const config = loadConfig(makeRequest({ directory: "/", env: { ...process.env } }));
  const segment = segmentIn(config, "sudo");
  return segment !== undefined && !config.options("sudo", segment).disabled;
}

/** Serves one shell on standard input and output. Resolves when the shell ends, or the resident should exit. */
export async function serve(client: Client, commands: readonly string[]): Promise<void> {
  Bun.unsafe.setJITPolicy(JIT_OFF);
  const upgrade = new UpgradeWatch();
  leaveTerminal(showsSudo());
  const state = new ShellState(client.shell);
  const session = new Session(state, sinkFor(client, state, commands));
  const { promise: ended, resolve: end } = Promise.withResolvers<void>();
  let timer = client.channel ? setTimeout(end, FIRST_REQUEST_TIMEOUT_MS) : undefined;
  let cost = { began: 0, ms: 0 };

  const whenIdle = (): void => {
    Bun.gc(true);
    const idleLimit = session.config?.root.resident_idle_timeout;
    if (process.memoryUsage.rss() > MEMORY_LIMIT) end();
    else if (idleLimit)
      timer = setTimeout(() => session.hasPendingUpdates || end(), Math.max(0, idleLimit - IDLE_GC_MS));
  };

  const collectEarly = (): void => {
    session.render?.prepareCheck();
    Bun.gc(true);
    timer = setTimeout(whenIdle, IDLE_GC_MS - EARLY_GC_MS);
  };

  const readRequests = async (): Promise<void> => {
    const reader = new MessageReader();
    for await (const chunk of Bun.stdin.stream()) {
      for (const message of reader.read(chunk)) {
        if (message.verb === "quit") return;
        const id = message.fields.get("id");
        const began = performance.now();
        if (message.verb === "prompt" && upgrade.hasChanged()) {
          state.take(message);
          if (await upgrade.hasSuccessor(state.env)) {
            // Said last of all, since the shell then makes its pipes anew in the same place.
            process.once("exit", () => write(serializeReply({ replaced: id ?? "" })));
            return;
          }
        }
        if (message.verb === "explain") {
          const { sendLastPrompt } = require<typeof import("./last-prompt.ts")>("./last-prompt.ts");
          sendLastPrompt(message.fields.get("to"), session.render, cost);
        } else if (message.verb === "check") {
          const isUnchanged = session.check() && !upgrade.hasChanged();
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
      timer = session.wasRepeat ? setTimeout(whenIdle, IDLE_GC_MS) : setTimeout(collectEarly, EARLY_GC_MS);
    }
  };

  for (const signal of ["SIGTERM", "SIGHUP"]) process.on(signal, end);
  if (client.channel) whenProcessEnds(client.pid, end);
  try {
    await Promise.race([ended, readRequests()]);
  } finally {
    if (client.channel) removeChannel(client.channel);
  }
}
