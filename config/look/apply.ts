// `icons` and `[look]` give a segment other defaults than Starship's. What its own table says comes first.
import { type FormatNode, parseFormat } from "../../src/format/parse.ts";
import { mergeTables, pick, type Table } from "../../src/system/documents/tables.ts";
import type { Config, SegmentDeclaration, SegmentOptions } from "../config.ts";
import type { LookOptions } from "../layout-options.ts";
import { isSetByPreset } from "./origin.ts";
import { LOOK_ROWS, type LookRow } from "./rows.ts";

const CONTENT = /\\.|\$content\b|\$\{content\}/g;
/** What a preset hides a segment behind, until the user asks for the segment. */
const LIMITS = ["show_on_command", "show_for"];

const sides = (): typeof import("./sides.ts") => require<typeof import("./sides.ts")>("./sides.ts");

function fillContent(format: string, content: string): string {
  return format.replace(CONTENT, (found) => (found.startsWith("$") ? content : found));
}

function lookFor({ root: { look } }: Config, segment: SegmentDeclaration, own: Table): LookOptions | undefined {
  if (!look?.only_turned_on) return look;
  if (typeof own.format === "string") return fillContent(own.format, "") === own.format ? undefined : look;
  return own.disabled === false || own.text !== undefined || segment.family ? look : undefined;
}

function symbolDefaults(icons: "nerd" | "text" | "none", segment: SegmentDeclaration, row: LookRow, own: Table): Table {
  const [word, icon] = row;
  const symbol = { nerd: icon, text: word, none: "" }[icons];
  // Most prompts have no segment with several symbols.
  const hasMore = icons === "nerd" || ["battery", "directory", "os"].includes(segment.name);
  const more = hasMore && require<typeof import("./more-symbols.ts")>("./more-symbols.ts").MORE_SYMBOLS[icons];
  // A symbol of the user's own stands everywhere, so none of ours may take its place.
  const others = more && own.symbol === undefined ? more[segment.name] : undefined;
  return { ...((word || icon) && { symbol }), ...others };
}

function liftedLimits({ source }: Config, name: string, own: Table): string[] {
  const limits = own.disabled === false ? LIMITS.filter((key) => key in own && isSetByPreset(source, name, key)) : [];
  return limits.length > 0 && !isSetByPreset(source, name, "disabled") ? limits : [];
}

/** A preset's format may spell a word before `$symbol`, as in "took". Our icon says the same, and takes its place. */
function withoutWordForIcon({ root, source }: Config, name: string, own: Table): Table {
  const { format, symbol } = own;
  if (root.icons !== "nerd" || symbol !== undefined || typeof format !== "string") return own;
  const shorter = format.replace(/(?<=\[)[a-z]+ (?=\$symbol)/, "");
  return shorter !== format && isSetByPreset(source, name, "format") ? { ...own, format: shorter } : own;
}

/** A segment's table, with the symbols and the style that the root keys give it. */
export function withLookDefaults(config: Config, name: string, segment: SegmentDeclaration, own: Table): Table {
  const row = LOOK_ROWS[segment.name];
  if (!row) return own;
  const look = lookFor(config, segment, own);
  // A preset that words a segment's text has chosen its word too, which stays under a format of the user's own.
  const keepsWord = row[0] !== "" && own.text !== undefined && isSetByPreset(config.source, name, "text");
  const icons = config.root.icons ?? (look || keepsWord ? "text" : undefined);
  const style = look && (look.styles[name] ?? look.styles[segment.name] ?? look.style ?? row[2]);
  const defaults = { ...(icons && symbolDefaults(icons, segment, row, own)), ...(style !== undefined && { style }) };
  const lifted = look ? liftedLimits(config, name, own) : [];
  return mergeTables(
    pick(defaults, (key) => Object.hasOwn(segment.options, key)),
    withoutWordForIcon(config, name, lifted.length > 0 ? pick(own, (key) => !lifted.includes(key)) : own),
  );
}

/** Whether a format is only `( )` groups, none of which has a last choice that always shows. */
function mayBeEmpty(nodes: readonly FormatNode[]): boolean {
  return nodes.every((node) => node.kind === "conditional" && mayBeEmpty(node.otherwise));
}

function isIconLast(config: Config, name: string, { icon_side }: LookOptions): boolean {
  if (config.root.icons !== "nerd" || icon_side === "left") return false;
  return icon_side === "right" || sides().isOnRight(config, name);
}

/** A segment's options, with its symbol and its text written into its format. */
export function withLookFormat(
  config: Config,
  name: string,
  segment: SegmentDeclaration,
  own: Table,
  options: SegmentOptions,
): SegmentOptions {
  const [row, look] = [LOOK_ROWS[segment.name], lookFor(config, segment, own)];
  if (!row || !look) return options;
  const text = options.text ?? row[3];
  const hasOwnFormat = own.format === options.format;
  const isRight = !hasOwnFormat && look.right_format !== undefined && sides().isOnRight(config, name);
  const format = hasOwnFormat ? String(options.format) : (isRight && look.right_format) || look.format;
  const filled = (content: string): SegmentOptions => ({ ...options, format: fillContent(format, content) });
  if (fillContent(format, "") === format) return filled("");
  const { symbol } = options;
  if (isIconLast(config, name, look)) {
    // Blocks trim their text themselves, unless `keep_spaces` says otherwise.
    const isTrimmed = typeof symbol === "string" && config.root.powerline?.disabled !== false;
    return { ...filled(`${text} $symbol`), symbol: isTrimmed ? symbol.trimEnd() : symbol };
  }
  const mayStandAlone = own.symbol === undefined && mayBeEmpty(parseFormat(text));
  if (!mayStandAlone || typeof symbol !== "string" || !/[ :]$/.test(symbol)) return filled(`\${symbol}${text}`);
  // Our symbol gives the space or colon that ends it to the text, so that none is left over when the text is empty.
  const spaced = text.includes("$|") ? `( ${text})` : text.replace("(", "( ");
  return { ...filled(`$symbol${spaced}`), symbol: symbol.slice(0, -1) };
}
