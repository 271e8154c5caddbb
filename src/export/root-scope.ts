// Resolves the names in a root format, as src/engine/render.ts does at run time.

import { COMMON_OPTIONS } from "../../config/common-options.ts";
import type { SegmentOptions } from "../../config/config.ts";
import { STYLE, TEXT } from "../../config/options.ts";
import { ALL_ORDER } from "../../segments/all-order.ts";
import type { Segment } from "../../segments/define.ts";
import { segmentIn } from "../../segments/index.ts";
import { parseFormat, variablesIn } from "../format/parse.ts";
import type { VcsKind } from "../vcs/discover.ts";
import { type Case, own } from "./code.ts";
import { isPlaced, MARKERS } from "./conditions.ts";
import { choice, data, markup, type Piece, type Scope, when } from "./piece.ts";
import type { Exported, Program } from "./program.ts";
import { EXPORTERS } from "./segments/index.ts";

/** Options that change nothing that a script draws, or that are read only as a format names them. */
const UNREMARKABLE =
  /^(disabled|timeout|priority|description|format|symbol|(read_only_)?style|pending|ignore_submodules|use_os_path_sep)$/;

export class RootScope implements Scope {
  /** Enabled segments that have no exporter. */
  readonly missing = new Set<string>();
  private readonly pieces = new Map<string, Piece>();
  private readonly named: ReadonlySet<string>;

  constructor(
    private readonly program: Program,
    naming: readonly string[],
  ) {
    this.named = new Set(naming.flatMap((source) => variablesIn(parseFormat(source))));
  }

  readonly style: Scope["style"] = () => undefined;

  readonly variable = (name: string): Piece => {
    if (!this.pieces.has(name)) this.pieces.set(name, this.expand(name));
    return this.pieces.get(name);
  };

  private expand(name: string): Piece {
    const { config } = this.program;
    const isFamily = segmentIn(config, name)?.family && !name.includes(".");
    if (name !== "all" && !isFamily) return this.segment(name);
    const members = (isFamily ? config.members(name) : ALL_ORDER).filter(
      (each) => each === name || !this.named.has(each),
    );
    return {
      kind: "sequence",
      pieces: members.map((each) => (each === name ? this.segment(each) : this.variable(each))),
    };
  }

  private segment(name: string): Piece {
    const { program } = this;
    const segment = segmentIn(program.config, name);
    const options = segment && program.config.options(name, segment);
    if (!segment || !options || options.disabled) return undefined;
    if (name === "vcs") return when(isPlaced(program, options), this.nearestSystem(options));
    const exporter = options.show_on_command.length === 0 ? EXPORTERS[segment.name] : undefined;
    if (!exporter) return void this.missing.add(name);

    const read = new Set<string | symbol>();
    const watched = new Proxy(options, { get: (target, key) => read.add(key) && Reflect.get(target, key) });
    const exported = exporter(program, watched as never, name);
    if (typeof exported === "string") return void program.leftOut.add(`${name}: ${exported}`);
    const shown = program.all(isPlaced(program, watched), exported.shown);
    for (const [key, { fallback }] of Object.entries({ ...COMMON_OPTIONS, ...segment.options })) {
      const isHeeded = read.has(key) || UNREMARKABLE.test(key);
      if (!isHeeded && !Bun.deepEquals(options[key], fallback)) program.leftOut.add(`${name}.${key}`);
    }
    const scope = this.scopeOf(name, segment, options, exported);
    const formats = exported.formats ?? [[true, String(options.format)]];
    const piece = choice(...formats.map(([test, source]): Case<Piece> => [test, { kind: "nested", source, scope }]));
    return when(shown, this.inBlock(name, piece));
  }

  private scopeOf(
    name: string,
    segment: Segment,
    options: SegmentOptions,
    { variables, styles = {} }: Exported,
  ): Scope {
    return {
      variable: (key) => {
        if (Object.hasOwn(variables, key)) return variables[key];
        const { symbol } = options;
        if (key === "symbol" && typeof symbol === "string") {
          return segment.options.symbol?.type === TEXT ? data(symbol) : markup(symbol);
        }
        if (Object.hasOwn(segment.variables, key)) this.program.leftOut.add(`$${key} of ${name}`);
        return undefined;
      },
      style: (key) => {
        if (Object.hasOwn(styles, key)) return styles[key];
        return segment.options[key]?.type === STYLE ? [[true, String(options[key] ?? "")]] : undefined;
      },
    };
  }

  private inBlock(name: string, piece: Piece): Piece {
    const { powerline } = this.program.config.root;
    const isAmong = (names: readonly string[]): boolean => names.some((each) => `${name}.`.startsWith(`${each}.`));
    if (powerline?.disabled !== false || isAmong(["fill", "line_break", ...powerline.except])) return piece;
    return { kind: "block", attached: isAmong(powerline.attached), piece };
  }

  private nearestSystem(options: SegmentOptions): Piece {
    const { program } = this;
    if (options.style_when) program.leftOut.add("vcs.style_when");
    const kinds = (options.order as string[]).map((name) => (name === "mercurial" ? "hg" : name) as VcsKind);
    program.step("nearest", [
      program.call("find_root", ...kinds.flatMap((kind) => MARKERS[kind])),
      program.set("nearest", own("marker")),
    ]);
    const scope: Scope = {
      variable: (name) => (/^(vcs|all)$/.test(name) ? undefined : this.variable(name)),
      style: this.style,
    };
    const cases = kinds.map((kind): Case<Piece> => {
      // Git also works with no marker, through GIT_DIR.
      const markers = kind === "git" ? [...MARKERS.git, ""] : MARKERS[kind];
      const isNearest = program.any(...markers.map((marker) => program.test(own("nearest"), "=", marker)));
      return [isNearest, { kind: "nested", source: String(options[`${kind}_modules`]), scope }];
    });
    return choice(...cases);
  }
}
