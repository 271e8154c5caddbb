// What the terminal is told besides the prompt: its title, the folder (OSC 7), and where prompts begin and end (OSC 133).

import type { Config } from "../../config/config.ts";
import { evaluateText } from "../format/evaluate.ts";
import type { Span } from "../format/span.ts";
import { printable } from "../format/text.ts";
import type { Request } from "../request/request.ts";
import { traitsOf } from "../request/shells.ts";
import { homeFolder } from "../system/environment.ts";
import { withTilde } from "../system/files/paths.ts";
import { hostName, userName } from "../system/identity.ts";
import { isOverSsh } from "../system/ssh.ts";
import { terminalHas } from "../system/terminal-features.ts";
import { fileUrl } from "../system/url.ts";

/** Where the shell puts the command line in a title. */
const COMMAND_SLOT = "\x1d";
const COMMAND_STAND_IN = "\ufdd0";
/** The hooks of terminals that mark prompts themselves, and the word with which a shell says that it does. */
const MARKING_HOOKS = /_ksi_|_ghostty_|iterm2_|__vsc_|__wezterm_|__vte_osc133|_marks_prompts/;

export interface Reports {
  /** The sequences to write once before a new prompt. */
  before: string;
  /** The sequences to write before a command runs. */
  running: string;
  title: string;
  marks: boolean;
}

function osc(body: string): string {
  return `\x1b]${body}\x07`;
}

function titleText(format: string, request: Request): string {
  const { directory, env } = request;
  const [user, host] = [userName(env), hostName().split(".")[0]];
  const text = evaluateText(format, {
    directory: withTilde(directory, homeFolder(env)),
    user,
    host,
    ssh: isOverSsh(request) ? `${user}@${host}` : undefined,
    terminal: env.TERM_PROGRAM || env.TERM,
    command: COMMAND_STAND_IN,
  });
  return printable(text);
}

export function terminalReports({ root }: Config, request: Request, hooks: string): Reports {
  const wanted = root.shell_integration;
  const reports: Reports = { before: "", running: "", title: "", marks: false };
  const { env } = request;
  if (wanted.osc133 && terminalHas(env, "marks") && !MARKING_HOOKS.test(hooks)) {
    reports.marks = true;
    if (request.duration !== undefined) reports.before += osc(`133;D;${request.status}`);
    reports.running += osc("133;C");
  }
  if (wanted.osc7 && terminalHas(env, "folder")) {
    reports.before += osc(`7;${fileUrl(request.directory)}`);
  }
  if (wanted.title && terminalHas(env, "title")) {
    reports.title = titleText(wanted.title_format, request).replaceAll(COMMAND_STAND_IN, "");
    reports.before += osc(`2;${reports.title}`);
    const running = titleText(wanted.running_title_format, request).replaceAll(COMMAND_STAND_IN, COMMAND_SLOT);
    if (traitsOf(request.shell)?.reportsRunningCommand) reports.running = osc(`2;${running}`) + reports.running;
  }
  return reports;
}

const OPENING_MARKS = { left: "133;A", right: "133;P;k=r", continuation: "133;A;k=s" } as const;

/** Puts OSC 133 marks around a prompt. They are part of it, so that a repaint keeps them. */
export function markPrompt(spans: readonly Span[], kind: keyof typeof OPENING_MARKS): Span[] {
  if (spans.length === 0) return [];
  return [{ kind: "escape", text: osc(OPENING_MARKS[kind]) }, ...spans, { kind: "escape", text: osc("133;B") }];
}
