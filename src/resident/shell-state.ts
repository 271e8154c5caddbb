import type { Config } from "../../config/config.ts";
import { makeRequest, parseKeymap, type Request } from "../request/request.ts";
import type { Shell } from "../request/shells.ts";
import type { Environment } from "../system/environment.ts";
import { isAbsolute } from "../system/files/paths.ts";
import { findShellFolder, type ShellFolder } from "../system/processes/shell-folder.ts";
import { parseExports, unlistedVariables } from "./bash-exports.ts";
import type { Message, StateFields } from "./protocol.ts";

function withPrefix(fields: Message["fields"], prefix: string): Record<string, string> {
  const found: Record<string, string> = Object.create(null);
  fields.forEach((value, key) => {
    if (key.startsWith(prefix)) found[key.slice(prefix.length)] = value;
  });
  return found;
}

function parseCount(text: string | undefined): number | undefined {
  const value = Number.parseInt(text ?? "", 10);
  return Number.isSafeInteger(value) && value >= 0 ? value : undefined;
}

function words(text: string | undefined): string[] {
  return text?.match(/\S+/g) ?? [];
}

function parseStatuses(text: string): number[] {
  return words(text).map((word) => parseCount(word) ?? 0);
}

/** The state that a shell has sent. Its environment and named folders come only when they have changed. */
export class ShellState {
  env: Environment = {};
  private fields: Message["fields"] = new Map();
  private namedDirectories: Request["namedDirectories"] = {};
  private exports: string | undefined;

  constructor(readonly shell: Shell) {}

  /** Takes a request's fields. Those of `prompt` replace the last ones, and those of any other are laid over them. */
  take({ verb, fields }: Message): void {
    this.fields = verb === "prompt" ? fields : new Map([...this.fields, ...fields]);
    const exports = fields.get("exports");
    if (fields.has("environment")) {
      const sent = [withPrefix(fields, "$"), withPrefix(fields, "~")] as const;
      for (const [name, value] of unlistedVariables()) sent[0][name] ??= value ?? "";
      // Results are reused only while these are the same objects, so equal ones do not replace them.
      if (!Bun.deepEquals(sent, [this.env, this.namedDirectories])) [this.env, this.namedDirectories] = sent;
    } else if (exports !== undefined && exports !== this.exports) {
      this.env = { ...parseExports(exports), ...withPrefix(fields, "$") };
      this.exports = exports;
    }
    // zsh does not send the whole environment again for a change in these two.
    const [PWD, OLDPWD] = [this.fields.get("directory"), this.fields.get("previous")];
    if (OLDPWD !== undefined && (PWD !== this.env.PWD || OLDPWD !== this.env.OLDPWD))
      this.env = Object.assign(Object.create(null), this.env, { PWD, OLDPWD });
  }

  field(key: keyof StateFields): string {
    return this.fields.get(key) ?? "";
  }

  /** How many times in a row Enter has been pressed on an empty line. */
  get emptyEnters(): number {
    return parseCount(this.field("empty")) ?? 0;
  }

  /** Whether the shell has asked for this same prompt before, as fish does again at Ctrl-L. */
  get isRedraw(): boolean {
    return this.field("redraw") === "1";
  }

  /** Whether the terminal lets a prompt be drawn again in place. */
  get canRepaint(): boolean {
    return this.env.TERM !== "dumb" && this.field("repaints") !== "0";
  }

  /** How the last command ended. An empty line clears `status`, but not this. */
  get lastOutcome(): Pick<Request, "status" | "pipestatus"> {
    return {
      status: parseCount(this.field("last_status")) ?? 0,
      pipestatus: parseStatuses(this.field("last_pipestatus")),
    };
  }

  clearsCache({ root }: Config): boolean {
    return this.emptyEnters > 0 && this.emptyEnters === root.clear_cache_after;
  }

  /** The folder that the shell is in now. */
  folder(): ShellFolder {
    const named = this.field("directory");
    return isAbsolute(named) ? findShellFolder(named, parseCount(this.field("pid"))) : { directory: "/" };
  }

  request(now: number): Request {
    const { fields, shell } = this;
    return makeRequest({
      shell,
      now,
      env: this.env,
      ...this.folder(),
      shellPid: parseCount(this.field("pid")),
      status: parseCount(this.field("status")) ?? 0,
      pipestatus: parseStatuses(this.field("pipestatus")),
      duration: parseCount(this.field("duration")),
      lastCommand: fields.get("command"),
      jobs: parseCount(this.field("jobs")) ?? 0,
      keymap: parseKeymap(this.field("keymap"), shell),
      width: parseCount(this.field("width")),
      rightIndent: parseCount(this.field("indent")) ?? 0,
      historyNumber: parseCount(this.field("history")),
      utf8: fields.has("utf8") ? fields.get("utf8") === "1" : undefined,
      namedDirectories: this.namedDirectories,
      directoryStack: this.field("stack").split("\x1f").filter(Boolean),
      shellValues: withPrefix(fields, "value:"),
      typedCommands: words(fields.get("typed")),
    });
  }
}
