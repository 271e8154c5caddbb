import type { Context } from "../../src/context/context.ts";
import type { Span } from "../../src/format/span.ts";
import { cellWidth, printable } from "../../src/format/text.ts";
import { userOutputSpans } from "../../src/format/user-output.ts";
import { fromSpans } from "../../src/format/value.ts";
import { traitsOf } from "../../src/request/shells.ts";
import { fingerprint } from "../../src/system/files/files.ts";
import { expandHome, resolve } from "../../src/system/files/paths.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { type Collected, hasDetection, showsVariable } from "../define.ts";
import { type CustomOptions, UNDESCRIBED } from "./custom.ts";
import { readField } from "./custom-field.ts";
import { interpreter, runScript } from "./custom-script.ts";

interface Answer {
  shown: boolean;
  output?: string;
}

const SYSTEMS = ["unix", process.platform === "darwin" ? "macos" : process.platform];
// zsh's escapes that take no room.
const INVISIBLE_ESCAPES = /%\{.*?%\}|%[FK]\{[^}]*\}|%[fkBbUuSs]/g;

function locateFile(context: Context, path: string): string {
  return resolve(context.request.directory, expandHome(path, context.home));
}

/** Runs `when` and `command`. Nothing when the command fails, so that a failure is not cached. */
async function runCustom(
  context: Context,
  options: CustomOptions,
  when: string,
  command: string,
): Promise<Answer | undefined> {
  if (when) {
    await context.admit();
    const began = performance.now();
    if ((await runScript(context, options, when)).code !== 0) return { shown: false };
    // As in Starship, each of the two scripts has the whole of `command_timeout`.
    if (command) context.needsTime(Math.ceil(performance.now() - began) + context.config.root.command_timeout);
  }
  if (!command) return { shown: true };
  const { code, stdout, stderr } = await runScript(context, options, command);
  if (code === 0) return { shown: true, output: stdout };
  const complaint = stderr.trim().split("\n")[0]?.slice(0, 200);
  context.explain(`its command exited with ${code}${complaint ? `: ${complaint}` : ""}`);
  return undefined;
}

function runOrRecall(
  context: Context,
  options: CustomOptions,
  when: string,
  command: string,
): ReturnType<typeof runCustom> {
  const { cache_time, cache_files } = options;
  const compute = (): ReturnType<typeof runCustom> => runCustom(context, options, when, command);
  if (!(when || command) || cache_time === 0 || (cache_time === undefined && cache_files.length === 0))
    return compute();
  const files = cache_files.map((path) => fingerprint(locateFile(context, path)));
  const key = [context.request.directory, context.env.PATH, interpreter(context, options), when, command, files];
  return context.remember(`custom\0${JSON.stringify(key)}`, compute, cache_time);
}

function unescaped(span: Span): Span {
  if (span.kind !== "data") return span;
  const text = printable(span.text);
  return { kind: "native", text, width: cellWidth(text.replace(INVISIBLE_ESCAPES, "")) };
}

export async function collectCustom(context: Context, options: CustomOptions): Promise<Collected> {
  const { os, when, read_file } = options;
  if (os !== undefined && !SYSTEMS.includes(os.toLowerCase())) return undefined;
  if (options.require_repo && !nearestCheckout(context, ["git"])) return undefined;
  const matched = hasDetection(options) ? await context.detects(options) : read_file !== undefined && when === false;
  if (!matched && when === false) return undefined;

  const field = read_file === undefined ? undefined : readField(context, locateFile(context, read_file), options);
  if (read_file !== undefined && !field) return undefined;
  const condition = !matched && typeof when === "string" ? when : "";
  const answer = await runOrRecall(
    context,
    options,
    condition,
    !field && showsVariable(options, "output") ? options.command : "",
  );
  if (answer?.shown === false) return undefined;
  if (options.description !== UNDESCRIBED) context.explain(options.description);

  // A file in the folder being visited is a stranger's text: it sets no colour and is never expanded.
  if (field) return { output: field };
  const spans = userOutputSpans(answer?.output?.trim().replaceAll("\r\n", "\n") ?? "");
  const expands = options.unsafe_no_escape && traitsOf(context.request.shell)?.hasPromptEscapes;
  return { output: fromSpans(expands ? spans.map(unescaped) : spans) };
}
