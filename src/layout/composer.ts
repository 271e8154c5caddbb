import type { SegmentOptions } from "../../config/config.ts";
import { colorDepth, isAsciiOnly } from "../../config/terminal.ts";
import type { Render } from "../engine/render.ts";
import { expandFills, forLine, linesOf, resolveReferences } from "../format/layout.ts";
import type { RootFormat } from "../format/root-format.ts";
import { type Span, spansWidth } from "../format/span.ts";
import type { Omissions } from "./omissions.ts";
import type { Formats } from "./prompts.ts";

// Each is loaded only for a config or terminal that needs it.
const modes = (): typeof import("./modes.ts") => require<typeof import("./modes.ts")>("./modes.ts");
const powerline = (): typeof import("./powerline.ts") => require<typeof import("./powerline.ts")>("./powerline.ts");
const frame = (): typeof import("./frame.ts") => require<typeof import("./frame.ts")>("./frame.ts");
const ascii = (): typeof import("./ascii.ts") => require<typeof import("./ascii.ts")>("./ascii.ts");

/** Makes the lines of a prompt, with all that takes up cells, for any choice of hidden segments. */
export class Composer {
  private readonly asciiOnly: boolean;
  /** The column that fills reach. Frames and blocks line up with the right prompt, which the shell indents. */
  readonly edge: number;
  /** The unique prefix of each folder that fitting has asked about. */
  readonly prefixes = new Map<string, string>();
  /** The piece of frame that ends the right prompt. It is known once the left side is made. */
  private rightLink: Span[] = [];

  constructor(
    readonly render: Render,
    private readonly formats: Formats,
  ) {
    const { config, request } = render;
    const aligned = config.root.frame?.disabled === false || config.root.powerline?.disabled === false;
    this.edge = Math.max(0, request.width - (aligned ? request.rightIndent : 0));
    this.asciiOnly = isAsciiOnly(config, request);
  }

  get ellipsis(): string {
    const chosen = (this.optionsOf("directory")?.ellipsis as string | undefined) || "…";
    return this.asciiOnly && /[^ -~]/.test(chosen) ? "..." : chosen;
  }

  optionsOf(name: string | undefined): SegmentOptions | undefined {
    return this.render.scheduler.jobs.get(name ?? "")?.options;
  }

  /** Whether the path is to be shortened before its line is full. */
  get limitsPath(): boolean {
    const options = this.optionsOf("directory");
    return (options?.max_width ?? options?.typing_room) !== undefined;
  }

  /** The cells that a line of the left side may take. */
  room(lines: readonly Span[][], index: number): number {
    const { config, request } = this.render;
    // A fill keeps a cell, so that the two sides never touch.
    if (lines[index]?.some((span) => span.kind === "fill")) return Math.max(0, this.edge - 1);
    if (index < lines.length - 1) return request.width;
    return request.width - Math.max(0, Math.min(config.root.input_room, request.width >> 1));
  }

  /** The cells that the input line and the right prompt may take together, with a gap and a little room to type. */
  get sharedRoom(): number {
    const { width, rightIndent, typedCommands } = this.render.request;
    // A segment that shows for a typed command must not be hidden by that very command.
    const typed = Math.max(0, ...typedCommands.map((command) => command.length + 1));
    return width - Math.max(1, rightIndent) - 2 - typed;
  }

  /** Whether the terminal gets a right prompt at all. */
  get showsRight(): boolean {
    return colorDepth(this.render.config, this.render.request.env) !== "dumb";
  }

  inputWidth(lines: readonly Span[][]): number {
    return spansWidth(expandFills(lines.at(-1) ?? [], this.edge));
  }

  left(omissions?: Omissions): Span[][] {
    const { config, readStyle } = this.render;
    const plain = this.lines(this.formats.left, omissions);
    const rulers = (this.optionsOf("fill")?.line_symbols ?? []) as string[];
    let lines = plain.map((line, index) => {
      const ruler = forLine(rulers, index);
      const ruled = ruler === undefined ? line : line.map((s) => (s.kind === "fill" ? { ...s, text: ruler } : s));
      return this.inBlocks(ruled, index === plain.length - 1 ? "input" : "upper");
    });
    if (config.root.frame?.disabled === false) {
      const framed = frame().linkLines(lines, config.root.frame, readStyle, this.formats.linked ?? false);
      lines = framed.lines;
      this.rightLink = framed.rightLink;
    }
    const leftOnly = (line: Span[]): Span[] =>
      line.slice(
        0,
        line.findIndex((span) => span.kind === "fill"),
      );
    return lines.map((line, index) => this.spelled(omissions?.rightSides.has(index) ? leftOnly(line) : line));
  }

  right(omissions?: Omissions): Span[] {
    const line = this.formats.right ? this.inBlocks(this.lines(this.formats.right, omissions).flat(), "right") : [];
    return this.spelled([...line, ...this.rightLink]);
  }

  private lines(format: RootFormat, omissions: Omissions | undefined): Span[][] {
    const { render } = this;
    const spans = omissions ? omissions.mark(render.spans(format, omissions.hidden)) : render.spans(format);
    const byMode = render.jobs.some((job) => job.options.style_when ?? render.composers.get(job.name)?.style_when);
    return linesOf(byMode ? modes().applyModes(spans, render) : spans).map(resolveReferences);
  }

  private inBlocks(line: Span[], place: "upper" | "input" | "right"): Span[] {
    const { config, request, readStyle } = this.render;
    if (config.root.powerline?.disabled !== false) return line;
    const colorless = ["none", "dumb"].includes(colorDepth(config, request.env));
    const directory = this.render.scheduler.jobs.get("directory")?.variables;
    const pathStyle = readStyle(String(directory?.style ?? ""));
    const isPath = (name: string | undefined): boolean => this.render.roleOf(name) === "path";
    const options = config.root.powerline;
    return powerline().drawBlocks(line, { options, readStyle, place, colorless, pathStyle, isPath });
  }

  /** Spells a name, such as a folder's, in the characters that this terminal can show. */
  spelledName(text: string): string {
    return this.spelled([{ kind: "data", text }])[0]?.text ?? text;
  }

  private spelled(line: Span[]): Span[] {
    return this.asciiOnly ? ascii().toAscii(line, (name) => this.render.scheduler.jobs.get(name)) : line;
  }
}
