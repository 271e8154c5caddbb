// The config that the answers stand for: a preset, and only what differs from it.

import type { Config } from "../../config/config.ts";
import { splitAtFills } from "../../config/main-formats.ts";
import { usesVariable } from "../format/parse.ts";
import { namesIn } from "../format/root-format.ts";
import { transientFormats } from "../layout/prompts.ts";
import type { Request } from "../request/request.ts";
import { valueAt } from "../system/documents/documents.ts";
import type { Table } from "../system/documents/tables.ts";
import { setTomlKey, unsetTomlKey } from "../system/documents/toml/edit.ts";
import { type Layout, spellPairs, spellSection } from "../system/documents/toml/spell.ts";
import { type Answers, GROUPS, type Group } from "./answers.ts";
import { commandsFor, hasBlocks, hasFrame, LINE_BREAK, linesOf, presetNamed, visibilityIn } from "./preset-traits.ts";
import { configOf, HEADING, type KeptLook, type Situation } from "./situation.ts";

/** Root keys, or whole tables, under one comment. */
type Part = { comment: string; keys: Table } | { comment: string; tables: Record<string, Table> };
type Formats = { comment: string; keys: Record<string, string> };
type Wanted = Part | false | undefined;

const LAYOUT: Layout = { width: 100 };
const SHORT_PROMPT = "$character";
const SHORT_PROMPT_COMMENT = "What a prompt shrinks to once its command has run, in every shell but bash.";
const GROUP_NAMES = Object.keys(GROUPS) as Group[];
const GROUP_COMMENTS: Record<Group, string> = {
  languages: "The version of each language, in its projects.",
  kubernetes: "The Kubernetes context.",
  cloud: "The cloud account in use.",
};

function spellPart(part: Part): string {
  const lines =
    "keys" in part
      ? spellPairs(part.keys, LAYOUT)
      : Object.entries(part.tables).flatMap(([name, keys]) => spellSection([name], keys, LAYOUT));
  return lines.length > 0 ? `\n# ${part.comment}\n${lines.join("\n")}\n` : "";
}

/** The formats for a one-line prompt. What stood at the right edge of the upper line becomes the right prompt. */
function onOneLine({ root, source }: Config): Formats["keys"] {
  const { left, right: moved } = splitAtFills(root.format);
  // In some presets a segment brings the space before it, and not the one after.
  const gap = String(valueAt(source.values, "directory", "format") ?? " ").endsWith(" ") ? "" : " ";
  const format = left.replace(new RegExp(LINE_BREAK, "g"), gap);
  return { format, ...(moved && { right_format: root.right_format + moved }) };
}

function formats(preset: Config, { lines = linesOf(preset), frame }: Answers): Formats | undefined {
  const { format } = preset.root;
  if (lines !== linesOf(preset)) {
    if (lines === "one") return { comment: "The preset's segments, on one line.", keys: onOneLine(preset) };
    const keys = { format: format.replace(/(\$jobs)?\$character/, "$$line_break$&") };
    return { comment: "The preset's segments, on two lines.", keys };
  }
  if (usesVariable(format, "character") || (frame !== "none" && frame !== "ruler")) return undefined;
  const keys = { format: `${format.trimEnd()}$character` };
  return { comment: "The preset's segments, with a prompt character in place of the frame.", keys };
}

/** The formats without the hidden segments, so that no table has to turn those off. */
function withoutHidden({ comment, keys }: Formats, answers: Answers): Formats & { dropped: string[] } {
  const hidden: string[] = GROUP_NAMES.flatMap((group) => (answers[group] === "never" ? GROUPS[group] : []));
  const dropped = Object.values(keys)
    .flatMap(namesIn)
    .filter((name) => hidden.includes(name));
  const strip = (format: string): string =>
    format.replace(/\$(\w+)/g, (whole, name) => (hidden.includes(name) ? "" : whole));
  return {
    comment,
    keys: Object.fromEntries(Object.entries(keys).map(([key, format]) => [key, strip(format)])),
    dropped,
  };
}

function blocks(preset: Config, { font, icons = "words", shape }: Answers): Wanted {
  if (!hasBlocks(preset)) return undefined;
  const usual = preset.root.powerline?.shape === "auto" && icons === "words" ? "blurred" : "angled";
  // ASCII has nothing that stands for shading.
  const wanted = shape ?? (usual === "blurred" && (font ?? "ascii") === "ascii" ? "flat" : usual);
  return wanted !== usual && { comment: "How the blocks are joined.", tables: { powerline: { shape: wanted } } };
}

function frameAndRuler(preset: Config, { frame, lines }: Answers): Wanted[] {
  const isFramed = frame
    ? frame === "frame" || frame === "both"
    : hasFrame(preset) && !(lines === "one" && preset.root.frame?.always);
  const wouldTouch = preset.root.powerline?.margin === "" && !hasBlocks(preset);
  return [
    isFramed !== hasFrame(preset) && {
      comment: "The frame that links the two lines.",
      tables: { frame: { disabled: !isFramed } },
    },
    (frame === "ruler" || frame === "both") && {
      comment: "The ruler between the left side and the right.",
      tables: { fill: { symbol: frame === "both" ? "─" : "·" }, ...(wouldTouch && { powerline: { margin: " " } }) },
    },
  ];
}

function shownSegments(preset: Config, group: Group, answers: Answers, dropped: string[], request: Request): Wanted {
  const wanted = answers[group];
  const keysFor = (name: string): Table =>
    wanted === "typing"
      ? { disabled: false, show_on_command: commandsFor(presetNamed("lean", request), name) }
      : { disabled: wanted === "never" };
  const changed = GROUPS[group].filter(
    (name) => wanted && wanted !== visibilityIn(preset, name) && !dropped.includes(name),
  );
  return { comment: GROUP_COMMENTS[group], tables: Object.fromEntries(changed.map((name) => [name, keysFor(name)])) };
}

function backgroundPart(background: NonNullable<Answers["background"]>, hasScheme: boolean): Wanted {
  if (background.startsWith("terminal"))
    return { comment: "Ask the terminal whether it is light or dark.", keys: { background: "terminal" } };
  return (background === "light" || hasScheme) && { comment: "Your terminal's background.", keys: { background } };
}

/** The parts of the config for these answers. Root keys come before any table, as TOML requires. */
function partsOf(answers: Answers, request: Request): Wanted[] {
  const { preset: name = "default", font, background, scheme = "none", icons = "words", time = "none" } = answers;
  const preset = presetNamed(name, request);
  const changed = formats(preset, answers);
  const written = changed && withoutHidden(changed, answers);
  return [
    {
      comment: 'The preset that this file builds on; "prompt preset --preview" shows them all.',
      keys: { extends: name },
    },
    font === "ascii" && { comment: "Your font has no other symbols.", keys: { charset: "ascii" } },
    icons !== "words" && { comment: 'Icons from a Nerd Font; "text" gives words.', keys: { icons: "nerd" } },
    scheme !== "none" && { comment: "The colours.", keys: { color_scheme: scheme } },
    background && backgroundPart(background, scheme !== "none"),
    written,
    answers.spacing === "compact" && { comment: "No blank line between prompts.", keys: { add_newline: false } },
    answers.transient === "short" && { comment: SHORT_PROMPT_COMMENT, keys: { transient_format: SHORT_PROMPT } },
    blocks(preset, answers),
    ...frameAndRuler(preset, answers),
    icons === "logo" && { comment: "The logo of your system.", tables: { os: { disabled: false } } },
    ...GROUP_NAMES.map((group) => shownSegments(preset, group, answers, written?.dropped ?? [], request)),
    time !== "none" && {
      comment: "The time of day.",
      tables: { time: { disabled: false, ...(time === "12" && { use_12hr: true }) } },
    },
  ];
}

export function keptLook({ start }: Answers, { looks }: Situation): KeptLook | undefined {
  return looks.find(({ id }) => id === start);
}

/** A kept look's text with the answer on the transient prompt applied. The user's own transient format stays. */
export function withTransient(text: string, { transient }: Answers, situation: Situation): string {
  if (!transient || (transient === "short") === shrinks(text, situation)) return text;
  const key = ["transient_format"];
  if (transient === "short") return setTomlKey(text, key, SHORT_PROMPT);
  return unsetTomlKey(unsetTomlKey(text, key), ["transient_right_format"]);
}

export function shrinks(text: string, situation: Situation): boolean {
  return transientFormats(configOf(text, situation)) !== undefined;
}

export function configText(answers: Answers, situation: Situation): string {
  const kept = keptLook(answers, situation);
  if (kept) return withTransient(kept.text, answers, situation);
  return (
    HEADING +
    partsOf(answers, situation.request)
      .map((part) => (part ? spellPart(part) : ""))
      .join("")
  );
}
