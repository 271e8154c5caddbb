// A stand-in for git's fsmonitor daemon that speaks its protocol, and is as unreliable as a test wants.
import { lstatSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import type { Sandbox } from "../../support/sandbox.ts";

/** What becomes of an event: it is in this answer or the next, or it is lost, with or without the daemon knowing. */
export type Fate = "now" | "late" | "dropped" | "unnoticed";

/** Turns the daemon on for one shell. The test's own git must not ask it, since the test waits for that git. */
export const ASKING_DAEMON = { GIT_CONFIG_PARAMETERS: "'core.fsmonitor'='yes'" };

function packet(text: string) {
  return (Buffer.byteLength(text) + 4).toString(16).padStart(4, "0") + text;
}

/** Each path in the work tree, with a text that changes at every event for it. A folder has a final slash. */
function snapshot(top: string, folder = "", into = new Map<string, string>()) {
  for (const name of readdirSync(`${top}/${folder}`)) {
    const [path, whole] = [folder + name, `${top}/${folder}${name}`];
    const found = lstatSync(whole, { bigint: true, throwIfNoEntry: false });
    if (path === ".git" || !found) continue;
    if (found.isDirectory()) {
      into.set(`${path}/`, `${found.ino} ${found.mode}`);
      if (name !== "objects") snapshot(top, `${path}/`, into);
    } else {
      const content = found.isFile() ? readFileSync(whole) : found.isSymbolicLink() ? readlinkSync(whole) : "";
      into.set(path, `${found.ino} ${found.mode} ${found.ctimeNs} ${found.mtimeNs} ${Bun.hash(content)}`);
    }
  }
  return into;
}

export class StandInDaemon {
  fateOf: (path: string) => Fate = () => "now";
  /** Puts the paths of an answer in their order. */
  order = (paths: string[]) => paths;
  isSilent = false;
  /** How many queries have had a token of this daemon's. */
  queries = 0;
  private files: Map<string, string>;
  private readonly events: string[] = [];
  private late: string[] = [];
  private readonly listener;

  constructor(private readonly box: Sandbox) {
    const gitDir = box.sh("git rev-parse --absolute-git-dir").trim();
    this.files = snapshot(box.directory);
    this.listener = Bun.listen({
      unix: `${gitDir}/fsmonitor--daemon.ipc`,
      socket: {
        data: (socket, request) => {
          if (!this.isSilent) socket.end(`${this.answer(request.toString().slice(4, -4)).map(packet).join("")}0000`);
        },
      },
    });
  }

  [Symbol.dispose]() {
    this.listener.stop(true);
  }

  private answer(token: string) {
    const since = /^builtin:stand-in:(\d+)$/.exec(token)?.[1];
    if (since !== undefined) {
      this.queries++;
      this.gatherEvents();
    }
    const paths = since === undefined ? ["/"] : this.order(this.events.slice(Number(since)));
    return [`builtin:stand-in:${this.events.length}`, ...paths].map((field) => `${field}\0`);
  }

  private gatherEvents() {
    const [before, after] = [this.files, snapshot(this.box.directory)];
    this.files = after;
    this.events.push(...this.late.splice(0));
    for (const path of new Set([...before.keys(), ...after.keys()])) {
      const fate = before.get(path) === after.get(path) ? "unnoticed" : this.fateOf(path);
      if (fate === "late") this.late.push(path);
      // The real daemon answers "/" once the system has told it that events were dropped.
      else if (fate !== "unnoticed") this.events.push(fate === "dropped" ? "/" : path);
    }
  }
}
