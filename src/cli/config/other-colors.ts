// After a segment's style is set: the preset's other styles, which still colour it or parts of it.
import type { Config } from "../../../config/config.ts";
import { isSetByPreset } from "../../../config/look/origin.ts";
import type { Segment } from "../../../segments/define.ts";
import { findSegment } from "../../../segments/index.ts";
import { ATTRIBUTE_CODES } from "../../format/style.ts";
import { type Advice, setCommand } from "../../notes/review.ts";
import type { TomlPath } from "../../system/documents/toml/outline.ts";

/** The path's styles that replace `style`. Its others are added to it. */
const REPLACING = ["repo_root_style", "before_repo_root_style"];

function effectsIn(style: string): string[] {
  return style.split(/\s+/).filter((word) => ATTRIBUTE_CODES.has(word));
}

/** Whether the style becomes the colour of a block, whose text is then made legible whatever its own colour. */
function colorsBlock(style: string, { root: { powerline }, readStyle }: Config): boolean {
  return powerline?.disabled === false && !readStyle(powerline.shared_style) && !readStyle(style)?.bg;
}

function followsState(name: string, segment: Segment, config: Config): boolean {
  const isOverridden = segment.role === "branch" && isSetByPreset(config.source, "vcs", "style_when", "modified");
  return isOverridden && !config.options(name, segment).style_when;
}

/** Advice on a `dirty_style` that the preset's `vcs.style_when` paints over. */
function dirtyColor(table: readonly string[], style: string, config: Config): Advice {
  const asBackground = (word: string): string => (ATTRIBUTE_CODES.has(word) ? word : word.replace(/^(fg:)?/, "bg:"));
  const block = colorsBlock(style, config) ? style.trim().split(/\s+/).map(asBackground).join(" ") : style;
  return {
    message: "The preset's `vcs.style_when` overrides it while the repository is modified. To change that colour, run:",
    command: setCommand([...table.slice(0, -1), "vcs", "style_when", "modified"], block),
  };
}

/** Advice on a branch whose block is recoloured by the preset's `vcs.style_when`. */
function stateColors(table: readonly string[], name: string, segment: Segment, config: Config): Advice[] {
  if (!followsState(name, segment, config)) return [];
  const message =
    "The preset's `vcs.style_when` recolours it while the repository is modified. To keep your style, run:";
  return [{ message, command: setCommand([...table, "style_when"], "{}") }];
}

export function otherColors(path: TomlPath, style: unknown, config: Config): Advice[] {
  const [name = "", key, ...below] = (path[0] === "when" ? path.slice(2) : path).map(String);
  const segment = findSegment(name);
  if (!segment || segment.family || below.length > 0 || typeof style !== "string") return [];
  const table = path.slice(0, -1).map(String);
  if (key === "dirty_style" && style && followsState(name, segment, config)) return [dirtyColor(table, style, config)];
  if (key !== "style") return [];
  const byState = stateColors(table, name, segment, config);
  if (!config.readStyle(style)?.fg || colorsBlock(style, config)) return byState;
  const options = config.options(name, segment);
  const others = Object.keys(options).filter(
    (each) =>
      /(?<!read_only)_style$/.test(each) &&
      isSetByPreset(config.source, name, each) &&
      config.readStyle(String(options[each]))?.fg,
  );
  if (others.length === 0) return byState;
  if (segment.role !== "path") {
    const keys = others.map((each) => `\`${name}.${each}\``).join(", ");
    return [...byState, { message: `Parts of it take the preset's ${keys} instead. Set those in the same way.` }];
  }
  return others.map((each) => {
    const words = new Set([...effectsIn(String(options[each])), ...(REPLACING.includes(each) ? style.split(" ") : [])]);
    return {
      message: `The preset's \`${each}\` still colours some folders. For one colour throughout, run:`,
      command: setCommand([...table, each], [...words].join(" ")),
    };
  });
}
