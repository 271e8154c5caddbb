import type { CommonOptions } from "../../config/common-options.ts";
import type { Config } from "../../config/config.ts";
import type { OptionsOf } from "../../config/options.ts";
import type { Segment } from "../../segments/define.ts";
import type { ScriptShell } from "../request/shells.ts";
import { type Case, Code, type Lines, OUT, ownVariable, type Test, type Word } from "./code.ts";
import type { ScriptValue } from "./script-value.ts";

/** What a segment's exporter gives: the counterpart of the result of `collect`. */
export interface Exported {
  shown: Test;
  variables: Readonly<Record<string, ScriptValue>>;
  /** Styles that stand in for style options, case by case. */
  styles?: Readonly<Record<string, readonly Case<string>[]>>;
  /** In place of the `format` option. */
  formats?: readonly Case<string>[];
}

/** Writes a segment as shell code, or gives the reason to leave it out. honoured-options.ts lists its options. */
export type Exporter<Options> = (program: Program, options: Options, name: string) => Exported | string;

export type OptionsIn<S> = S extends Segment<infer Shape> ? OptionsOf<Shape> & CommonOptions : never;
export type ExporterOf<S> = Exporter<OptionsIn<S>>;

/** Gathers what a script must find out before each prompt, and what it cannot do. */
export class Program extends Code {
  readonly leftOut = new Set<string>();
  /** Functions and tables written for this config, by name. */
  readonly definitions = new Map<string, string>();
  private readonly preparations = new Map<string, Lines>();

  constructor(
    shell: ScriptShell,
    readonly config: Config,
  ) {
    super(shell);
  }

  /** Adds lines that set the variables matching the regex `names`. They are kept only if later code uses one. */
  prepare(names: string, lines: Lines): void {
    if (!this.preparations.has(names)) this.preparations.set(names, lines);
  }

  /** The result of some calls, found once for each prompt. */
  result(name: string, ...lines: Lines): Word {
    this.prepare(name, [...lines, this.set(name, OUT)]);
    return ownVariable(name);
  }

  /** The outcome of a test, made once for each prompt. */
  outcome(name: string, test: Test): Test {
    if (typeof test === "boolean") return test;
    this.prepare(name, this.branch([test, [this.set(name, 1)]], [true, [this.set(name, "")]]));
    return this.filled(ownVariable(name));
  }

  /** The preparations that these lines rely on, in order. */
  preparationsFor(lines: Lines): Lines {
    const kept: string[] = [];
    for (const [names, preparation] of [...this.preparations].reverse()) {
      if (new RegExp(`\\b_ep_(${names})\\b`).test([...kept, ...lines].join("\n"))) kept.unshift(...preparation);
    }
    return kept;
  }

  /** A name for the variables of a segment such as `custom.my-build`. */
  idOf(segment: string): string {
    return segment.replace(/[^A-Za-z0-9]/gu, (letter) => (letter === "." ? "_" : `_${letter.codePointAt(0)}_`));
  }
}
