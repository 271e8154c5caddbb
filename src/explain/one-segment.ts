// `prompt explain NAME`: why a segment is showing or is not, and what to change.

import type { Config } from "../../config/config.ts";
import { layerThatSets } from "../../config/layers.ts";
import type { Segment } from "../../segments/define.ts";
import { segmentIn } from "../../segments/index.ts";
import { Context } from "../context/context.ts";
import { renderOnce } from "../engine/one-shot.ts";
import { membersOf, rootFormats, segmentsBehind } from "../engine/placement.ts";
import type { Render } from "../engine/render.ts";
import { reportSegments, type SegmentReport } from "../engine/report.ts";
import type { RootFormat } from "../format/root-format.ts";
import type { Span } from "../format/span.ts";
import { Composer } from "../layout/composer.ts";
import { drawPrompt, type Formats } from "../layout/prompts.ts";
import { adviceToEnable, lackOf } from "../notes/hidden-segments.ts";
import { findNotes } from "../notes/index.ts";
import { adviceToPlace, formatKeyFor, isLeftToExtras } from "../notes/placement.ts";
import { type Advice, aimedAt, commandWord, Review, setCommand } from "../notes/review.ts";
import type { Request } from "../request/request.ts";
import { traitsOf } from "../request/shells.ts";
import { encode } from "../shell/encode.ts";
import { valueAt } from "../system/documents/documents.ts";
import { nearestCheckout, VCS_KINDS } from "../vcs/discover.ts";
import { whatItWaitsFor } from "./conditions.ts";
import { remediesForCrowding } from "./crowded-out.ts";
import { hintFor } from "./hints.ts";
import { unlessOverridden } from "./overridden.ts";
import { whenTablesFor } from "./when-tables.ts";

export interface Verdict {
  name: string;
  about: string;
  showing: boolean;
  /** The reports of the segment, or of the segments that it stands for. */
  reports: SegmentReport[];
  reasons: Advice[];
}

interface Subject {
  name: string;
  segment: Segment;
  config: Config;
  request: Request;
  formats: Formats;
}

/** Whether the name is a family's, such as `custom`, which stands for the tables below it. */
function isGroup({ name, segment, config }: Subject): boolean {
  return segment.family === true && name === segment.name && !config.members(name).includes(name);
}

function contextOf({ request, config, name }: Subject): Context {
  return new Context({ request, config, sharedResults: new Map(), resident: false }, name);
}

/** Where a key was set, as in " (line 3 of FILE)". */
function origin({ source }: Config, path: readonly string[]): string {
  if (valueAt(source.values, ...path) === undefined) return "";
  const { file, preset, line } = source.locate(path);
  return preset ? ` (in the ${preset} preset)` : ` (line ${line} of ${file})`;
}

function notInFormat({ name, config, formats }: Subject): Advice | undefined {
  const holds = (each: Config, ...sources: RootFormat[]): boolean => segmentsBehind(each, sources).has(name);
  if (holds(config, formats.left, formats.right)) return undefined;
  if (holds(config, config.root.format, config.root.right_format)) {
    return { message: "`minimal_format` or --format is in use, and does not name it; is PROMPT_MINIMAL set?" };
  }
  if (new Review(config).variants.some((each) => holds(each, each.root.format, each.root.right_format))) {
    return { message: "whether a format names it depends on a [[when]] table, and here none does" };
  }
  const elsewhere = rootFormats(config).find(([, format]) => holds(config, format));
  const advice = isLeftToExtras(config, name)
    ? adviceToPlace(config, name)
    : unlessOverridden(adviceToPlace(config, name), [formatKeyFor(config, name)], config);
  if (!elsewhere) return advice;
  return { ...advice, message: `only \`${elsewhere[0].join(".")}\` names it, and not \`format\` or \`right_format\`` };
}

function switchedOff({ name, segment, config, request }: Subject): Advice | undefined {
  const { disabled } = config.options(name, segment);
  const isToggled = request.toggled.includes(name);
  if (disabled === isToggled) return undefined;
  if (isToggled) return { message: "it is switched off in this shell", command: `prompt toggle ${commandWord(name)}` };
  const path = config.pathOf(name, segment);
  const { message, command } = adviceToEnable(segment, path);
  const setter = layerThatSets(config.source.applied, [...path, "disabled"]);
  const where = origin(config, [...path, "disabled"]);
  return setter?.applies
    ? { message: `a [[when]] table turns it off here${where}` }
    : { message: message + where, command };
}

/** All that keeps the segment from being run. */
function obstacles(subject: Subject): Advice[] {
  const { name, segment, config, request } = subject;
  const options = config.options(name, segment);
  const { show_on_command, only_in, not_in } = options;
  const path = config.pathOf(name, segment);
  const limit = (key: string, message: string): Advice => {
    const setting = [...path, key];
    const advice = { message: message + origin(config, setting), command: setCommand(setting, "[]") };
    return unlessOverridden(advice, setting, config);
  };
  const context = contextOf(subject);
  const isElsewhere = only_in.length > 0 && !context.isIn(only_in);
  const inZsh = traitsOf(request.env.PROMPT_SHELL ?? "zsh")?.reportsTyping ? "" : ", which only zsh tells";
  return [
    switchedOff(subject),
    notInFormat(subject),
    !isGroup(subject) && lackOf(segment, options, path),
    show_on_command.length > 0 &&
      limit("show_on_command", `it shows only while you type ${show_on_command.join(" or ")}${inZsh}`),
    isElsewhere && limit("only_in", `this folder is outside its \`only_in\`, ${only_in.join(", ")}`),
    context.isIn(not_in) && limit("not_in", `this folder is inside its \`not_in\`, ${not_in.join(", ")}`),
  ].filter((advice) => !!advice);
}

function whyEmpty(subject: Subject, render: Render): Advice[] {
  const { name, segment, config } = subject;
  const path = config.pathOf(name, segment);
  if (render.jobs.find((job) => job.name === name)?.variables && !segment.mayBeBlank) {
    const message = "it ran, but all that its `format` names is empty here";
    return [{ message: message + origin(config, [...path, "format"]) }];
  }
  const needed = segment.system ?? (config.options(name, segment).require_repo ? "git" : undefined);
  if ((needed || name === "vcs") && !nearestCheckout(contextOf(subject), needed ? [needed] : VCS_KINDS)) {
    return [{ message: `this folder is in no ${needed ? `${needed} ` : ""}repository` }];
  }
  if (isGroup(subject) && config.members(name).length === 0) {
    return [{ message: `the config has no table [${name}.NAME]` }];
  }
  const waits = whatItWaitsFor(segment, config.options(name, segment), path);
  return waits.length > 0 ? waits : [{ message: "it ran, and found nothing to show here" }];
}

function renderWhole({ request, formats }: Subject, config: Config): Promise<Render> {
  return renderOnce(request, config, { formats: [formats.left, formats.right], wait: true });
}

/** Whether the spans hold more than the ellipsis that a dropped segment may leave. */
function hasText(spans: readonly Span[], whole: Render, formats: Formats): boolean {
  return encode(spans, "plain").replaceAll(new Composer(whole, formats).ellipsis, "").trim() !== "";
}

function isDrawn({ name, formats }: Subject, whole: Render): boolean {
  const names = [name, ...membersOf(whole.config, name)];
  const { left, right } = drawPrompt(whole, formats);
  const own = [...left, ...right].filter((span) => names.includes(span.segment ?? ""));
  return hasText(own, whole, formats);
}

/** Why a segment that has something to show is missing from the prompt. */
async function whyLeftOut(subject: Subject, whole: Render): Promise<Advice[]> {
  const { name, segment, config } = subject;
  if (whole.jobs.some((job) => job.name === name)) {
    const showsUnder = async (changed: Config): Promise<boolean> =>
      isDrawn(subject, await renderWhole(subject, changed));
    return remediesForCrowding(config.pathOf(name, segment), whole, showsUnder);
  }
  const message = "it is named only through `$vcs`, which is off here, or is showing another system; see `vcs.order`";
  return [{ message, command: "prompt explain vcs" }];
}

export async function judgeSegment(name: string, config: Config, request: Request, formats: Formats): Promise<Verdict> {
  const segment = segmentIn(config, name) as Segment;
  const subject = { name, segment, config, request, formats };
  const path = config.pathOf(name, segment);
  const notes = findNotes(config, request.env)
    .filter(
      (note) => !isGroup(subject) && note.path.length > path.length && path.every((key, at) => note.path[at] === key),
    )
    .map(({ path, message, command }) => ({ message: `\`${path.join(".")}\` ${message}`, command }));
  const verdict = (showing: boolean, reports: SegmentReport[], reasons: Advice[]): Verdict => ({
    name,
    about: segment.about,
    showing,
    reports,
    reasons: [...reasons, ...whenTablesFor(path, config, request), ...notes].map((advice) => aimedAt(advice, request)),
  });
  // A segment that is kept from running is not run here either: it may be a command, or ask a server.
  const blocking = obstacles(subject);
  if (blocking.length > 0) return verdict(false, [], blocking);

  const whole = await renderWhole(subject, config);
  const names = [name, ...membersOf(config, name)];
  // `$all` does not load a segment that cannot show.
  const hasRun = whole.jobs.some((job) => names.includes(job.name));
  const render = hasRun ? whole : await renderOnce(request, config, { formats: [{ segment: name }], wait: true });
  const reports = reportSegments(render).filter((report) => names.includes(report.name));
  const remarks = reports.flatMap((report) => [
    report.error,
    ...report.notes,
    hintFor(report, config, request.directory),
  ]);
  const details = remarks.flatMap((message) => (message ? { message } : []));
  const inked = reports.filter(({ spans }) => spans.some(({ text, kind }) => text !== "" || kind === "newline"));
  if (inked.length === 0) {
    return verdict(
      false,
      [],
      reports.some(({ error }) => error) ? details : [...details, ...whyEmpty(subject, render)],
    );
  }
  const canBeDropped = name !== "fill" && inked.some(({ spans }) => hasText(spans, whole, formats));
  if (canBeDropped && !isDrawn(subject, whole)) return verdict(false, inked, await whyLeftOut(subject, whole));
  const key = segmentsBehind(config, [formats.right && config.root.right_format]).has(name) ? "right_format" : "format";
  const why = `it is on, it has something to show, and \`${key}\`${origin(config, [key])} has a place for it`;
  return verdict(true, inked, [{ message: why }, ...details]);
}
