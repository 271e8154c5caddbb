// Options that no format in force draws.
import type { SegmentOptions } from "../../config/config.ts";
import { FORMAT, STYLE } from "../../config/options.ts";
import type { Segment } from "../../segments/define.ts";
import { type FormatNode, leavesIn, parseFormat } from "../format/parse.ts";
import { type Advice, type Review, type SegmentTable, type Setting, setCommand } from "./review.ts";

const IN_ALL_STATUS = /^(conflicted|stashed|deleted|renamed|modified|typechanged|staged|untracked)$/;
/** The variables through which an option shows, by `segment.option`, where its own name does not tell. */
const CARRIERS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/\.version_format$/, ["version"]],
  [/^(character|status|battery|root_indicator|svn_branch)\.(?!map_)\w+_symbol$|^os\.symbols$/, ["symbol"]],
  [/\.(style_\w+(?<!_when)|(clean|dirty|ignored|success|failure|not_capable)_style)$/, ["style"]],
  [/^git_status\.(ahead|behind|diverged|up_to_date)$/, ["ahead_behind"]],
  [/\.summary_\w+$/, ["summary"]],
  [/^git_branch\.in_\w+$/, ["location"]],
  [/^git_commit\.tag_symbol$/, ["tag"]],
  [/^(git_state|hg_state)\.(?!format|style$|style_when|timeout|priority|disabled|\w+_(in|command)$)/, ["state"]],
  [/^nix_shell\.\w+_msg$/, ["state"]],
  [/^shell\.\w+_indicator$/, ["indicator"]],
  [/^time\.(time_format|use_12hr)$/, ["time"]],
  [/^custom\.command$/, ["output"]],
];

/** The variables that a format uses, in its text and in its styles. */
function variablesOf(nodes: readonly FormatNode[]): string[] {
  return nodes.flatMap((node) => {
    if (node.kind === "variable") return [node.name];
    if (node.kind === "text") return [];
    return variablesOf(
      node.kind === "styled" ? [...node.children, ...node.style] : [...node.children, ...node.otherwise],
    );
  });
}

function variablesUsed(segment: Segment, options: SegmentOptions): string[] {
  const isInForce = (key: string): boolean => key !== "repo_root_format" || options.repo_root_style !== undefined;
  return Object.entries(segment.options)
    .filter(([key, { type }]) => type === FORMAT && isInForce(key))
    .flatMap(([key]) => variablesOf(parseFormat(String(options[key] ?? ""))));
}

/** The variables of which any one shows an option. The list is empty when they are not known. */
function carriersOf(segment: Segment, key: string): readonly string[] {
  const listed = CARRIERS.find(([pattern]) => pattern.test(`${segment.name}.${key}`))?.[1];
  if (listed) return listed;
  const { type } = segment.options[key] ?? {};
  const isInDefault = variablesOf(parseFormat(String(segment.options.format?.fallback))).includes(key);
  // The mark of an unknown status finds a place in any format.
  const isSymbol = type === FORMAT && key !== "unknown" && Object.hasOwn(segment.variables, key);
  if (!isSymbol && key !== "symbol" && !(type === STYLE && isInDefault)) return [];
  if (isSymbol && segment.name === "jj_status") return [key, "all"];
  const isInAll = "all_status" in segment.variables && (segment.name !== "git_status" || IN_ALL_STATUS.test(key));
  return isSymbol && isInAll ? [key, "all_status"] : [key];
}

/** A format's text and variables, in one spelling and without its brackets. */
function contentOf(format: string): string {
  return leavesIn(parseFormat(format))
    .map((leaf) => (leaf.kind === "text" ? leaf.text : `\${${leaf.name}}`))
    .join("");
}

/** Advice on a `text` that no format holds. */
function unusedText(review: Review, { name, segment, path }: SegmentTable): Advice | undefined {
  const isUsed = ({ format, text = "" }: SegmentOptions): boolean =>
    contentOf(String(format ?? "")).includes(contentOf(text));
  if (review.optionsOf(name, segment).some(isUsed)) return undefined;
  return { message: `it shows only under a [look], through $content in \`${path.join(".")}.format\`` };
}

export function unusedByFormat(review: Review, table: SegmentTable, { key }: Setting): Advice | undefined {
  const { name, segment, path } = table;
  if (key === "text") return unusedText(review, table);
  // The folder's styles also colour the parts of its path.
  const drawsItself = segment.name === "directory" && (key === "style" || key.includes("repo_root"));
  if (!segment.options.format || !Object.hasOwn(segment.options, key) || drawsItself) return undefined;
  const carriers = carriersOf(segment, key);
  const used = review.optionsOf(name, segment).flatMap((options) => variablesUsed(segment, options));
  if (carriers.length === 0 || carriers.some((carrier) => used.includes(carrier))) return undefined;
  const { preset } = review.config.source.locate([...path, "format"]);
  const origin = preset ? `, which comes from the ${preset} preset,` : "";
  const use = segment.options[key]?.type === STYLE ? `[…]($${carriers[0]})` : `$${carriers[0]}`;
  const message = `\`${path.join(".")}.format\`${origin} never uses $${carriers[0]}; write ${use} in it`;
  // A symbol's place is at the start of the first styled group.
  const format = String(review.config.options(name, segment).format);
  const mended = format.replace(/(?<!\\)\[/, () => "[${symbol}");
  const isMended = carriers[0] === "symbol" && mended !== format && !/\p{Cc}/u.test(format);
  return { message, command: isMended ? setCommand([...path, "format"], mended) : undefined };
}
