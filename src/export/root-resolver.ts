// Resolves the names in a root format, as src/engine/render.ts does at run time.

import { COMMON_OPTIONS } from "../../config/common-options.ts";
import type { SegmentOptions } from "../../config/config.ts";
import { STYLE, TEXT } from "../../config/options.ts";
import { ALL_ORDER } from "../../segments/all-order.ts";
import type { Segment } from "../../segments/define.ts";
import { segmentIn } from "../../segments/index.ts";
import { kindsIn } from "../../segments/vcs/vcs.ts";
import { EXTRAS } from "../engine/groups.ts";
import { extrasOf } from "../engine/placement.ts";
import { parseFormat, variablesIn } from "../format/parse.ts";
import { isListed } from "../layout/powerline.ts";
import type { VcsKind } from "../vcs/discover.ts";
import { type Case, ownVariable } from "./code.ts";
import { CHECKOUT_MARKERS, testFolderAllowed } from "./conditions.ts";
import { coverageOf } from "./honoured-options.ts";
import { leftOutOptions } from "./left-out.ts";
import type { Exported, Program } from "./program.ts";
import { choice, type Resolver, type ScriptValue, scriptData, scriptMarkup, when } from "./script-value.ts";
import { EXPORTERS } from "./segments/index.ts";

export class RootResolver implements Resolver {
  /** Enabled segments that have no exporter. */
  readonly missing = new Set<string>();
  private readonly values = new Map<string, ScriptValue>();
  private readonly named: ReadonlySet<string>;

  constructor(
    private readonly program: Program,
    naming: readonly string[],
  ) {
    this.named = new Set(naming.flatMap((source) => variablesIn(parseFormat(source))));
  }

  readonly style: Resolver["style"] = () => undefined;

  readonly variable = (name: string): ScriptValue => {
    if (!this.values.has(name)) this.values.set(name, this.expand(name));
    return this.values.get(name);
  };

  private expand(name: string): ScriptValue {
    const { config } = this.program;
    if (EXTRAS.includes(name)) return { kind: "sequence", values: extrasOf(config, name).map(this.variable) };
    const isFamily = segmentIn(config, name)?.family && !name.includes(".");
    if (name !== "all" && !isFamily) return this.segment(name);
    const members = (isFamily ? config.members(name) : ALL_ORDER).filter(
      (each) => each === name || !this.named.has(each),
    );
    return {
      kind: "sequence",
      values: members.map((each) => (each === name ? this.segment(each) : this.variable(each))),
    };
  }

  private segment(name: string): ScriptValue {
    const { program } = this;
    const segment = segmentIn(program.config, name);
    const options = segment && program.config.options(name, segment);
    if (!segment || !options || options.disabled) return undefined;
    const exporter = EXPORTERS[segment.name];
    if (options.show_on_command.length > 0 || !(exporter || name === "vcs")) return void this.missing.add(name);

    const exported = exporter?.(program, options as never, name);
    if (typeof exported === "string") return void program.leftOut.add(`${name}: ${exported}`);
    const declared = { ...COMMON_OPTIONS, ...segment.options };
    for (const key of leftOutOptions(declared, options, coverageOf(segment.name, program.shell)))
      program.leftOut.add(`${name}.${key}`);
    if (!exported) return when(testFolderAllowed(program, options), this.nearestSystem(options));
    const shown = program.all(testFolderAllowed(program, options), exported.shown);
    const resolver = this.resolverOf(name, segment, options, exported);
    const formats = exported.formats ?? [[true, String(options.format)]];
    const value = choice(
      ...formats.map(([test, source]): Case<ScriptValue> => [test, { kind: "nested", source, resolver }]),
    );
    return when(shown, this.inBlock(name, value));
  }

  private resolverOf(
    name: string,
    segment: Segment,
    options: SegmentOptions,
    { variables, styles = {} }: Exported,
  ): Resolver {
    return {
      variable: (key) => {
        if (Object.hasOwn(variables, key)) return variables[key];
        const { symbol } = options;
        if (key === "symbol" && typeof symbol === "string") {
          return segment.options.symbol?.type === TEXT ? scriptData(symbol) : scriptMarkup(symbol);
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

  private inBlock(name: string, value: ScriptValue): ScriptValue {
    const { powerline } = this.program.config.root;
    if (powerline?.disabled !== false || isListed(["fill", "line_break", ...powerline.except], name)) return value;
    return { kind: "block", attached: isListed(powerline.attached, name), value };
  }

  private nearestSystem(options: SegmentOptions): ScriptValue {
    const { program } = this;
    const kinds = kindsIn(options.order as VcsKind[]);
    program.prepare("nearest", [
      program.call("find_root", ...kinds.flatMap((kind) => CHECKOUT_MARKERS[kind])),
      program.set("nearest", ownVariable("marker")),
    ]);
    const resolver: Resolver = {
      variable: (name) => (/^(vcs|all)$/.test(name) ? undefined : this.variable(name)),
      style: this.style,
    };
    const cases = kinds.map((kind): Case<ScriptValue> => {
      // Git also works with no marker, through GIT_DIR.
      const markers = kind === "git" ? [...CHECKOUT_MARKERS.git, ""] : CHECKOUT_MARKERS[kind];
      const isNearest = program.any(...markers.map((marker) => program.test(ownVariable("nearest"), "=", marker)));
      return [isNearest, { kind: "nested", source: String(options[`${kind}_modules`]), resolver }];
    });
    return choice(...cases);
  }
}
