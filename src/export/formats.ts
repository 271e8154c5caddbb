// Compiles formats to shell code, by the rules that src/format/evaluate.ts applies at run time.
import { type FormatNode, type Leaf, parseFormat, variablesIn } from "../format/parse.ts";
import { textSpans } from "../format/span.ts";
import type { Style } from "../format/style.ts";
import type { Case, Code, Lines, Test } from "./code.ts";
import type { Colors } from "./colors.ts";
import type { Resolver, ScriptValue } from "./script-value.ts";

interface Surroundings {
  resolver: Resolver;
  /** The style of the innermost group. */
  style?: Style;
  /** The style that an unstyled span takes from the formats around it. */
  inherited?: Style;
  /** Whether this is inside markup, which is expanded only one level deep. */
  inMarkup?: boolean;
}

export class FormatCompiler {
  constructor(
    private readonly code: Code,
    private readonly colors: Colors,
  ) {}

  compile(source: string, resolver: Resolver): Lines {
    return this.nodes(parseFormat(source), { resolver });
  }

  private nodes(nodes: readonly FormatNode[], around: Surroundings): Lines {
    return nodes.flatMap((node) => {
      if (node.kind === "variable") return this.value(around.resolver.variable(node.name), around);
      if (node.kind === "text") return this.text(node.text, around);
      if (node.kind === "conditional") {
        const shown: Case<Lines> = [this.hasContent(node.children, around), this.nodes(node.children, around)];
        if (node.otherwise.length === 0) return this.code.branch(shown);
        return this.code.branch(shown, [true, this.nodes(node.otherwise, around)]);
      }
      const cases = this.styleCases(node.style, around.resolver).map(([test, source]): Case<Lines> => {
        const inner = { ...around, style: this.colors.readStyle(source) };
        return [test, node.children.length > 0 ? this.nodes(node.children, inner) : this.text("", inner)];
      });
      return this.code.branch(...cases);
    });
  }

  private text(text: string, { style, inherited }: Surroundings): Lines {
    return textSpans(text).map((span) => {
      const look = this.colors.words(span.kind === "newline" ? undefined : (style ?? inherited));
      return this.code.call("put", span.kind, span.text, ...look);
    });
  }

  private value(value: ScriptValue, around: Surroundings): Lines {
    const { code } = this;
    switch (value?.kind) {
      case undefined:
        return [];
      case "span": {
        const style =
          (value.style ? this.colors.readStyle(value.style) : undefined) ?? around.style ?? around.inherited;
        const words = [value.word, ...this.colors.words(value.type === "newline" ? undefined : style)];
        const put =
          value.type === "output" ? code.call("put_output", ...words) : code.call("put", value.type, ...words);
        return value.before ? [value.before, put] : [put];
      }
      case "markup":
        return around.inMarkup ? [] : this.nodes(parseFormat(value.source), { ...around, inMarkup: true });
      case "nested":
        return this.nodes(parseFormat(value.source), this.inside(value.resolver, around));
      case "choice":
        return code.branch(...value.cases.map(([test, inner]): Case<Lines> => [test, this.value(inner, around)]));
      case "sequence":
        return value.values.flatMap((inner) => this.value(inner, around));
      case "repeated":
        return code.repeat(value.next, this.value(value.value, around));
      case "block": {
        const opening = code.call("open_block", ...(value.attached ? ["attached"] : []));
        return [opening, ...this.value(value.value, around), code.call("close_block")];
      }
    }
  }

  private inside({ variable, style }: Resolver, outer: Surroundings): Surroundings {
    const resolver: Resolver = { variable, style: (name) => style(name) ?? outer.resolver.style(name) };
    return { resolver, inherited: outer.style ?? outer.inherited };
  }

  private styleCases(leaves: readonly Leaf[], resolver: Resolver): readonly Case<string>[] {
    let cases: readonly Case<string>[] = [[true, ""]];
    for (const leaf of leaves) {
      const parts: readonly Case<string>[] =
        leaf.kind === "text" ? [[true, leaf.text]] : (resolver.style(leaf.name) ?? [[true, ""]]);
      cases = cases.flatMap(([a, start]) => parts.map(([b, end]): Case<string> => [this.code.all(a, b), start + end]));
    }
    return cases;
  }

  /** Whether a conditional group shows. */
  private hasContent(nodes: readonly FormatNode[], around: Surroundings): Test {
    return this.code.any(
      ...variablesIn(nodes).map((name) => this.isFilled(around.resolver.variable(name), around, false)),
    );
  }

  private hasText(nodes: readonly FormatNode[], around: Surroundings): Test {
    const tests = nodes.map((node) => {
      if (node.kind === "text") return node.text !== "";
      if (node.kind === "variable") return this.isFilled(around.resolver.variable(node.name), around, true);
      if (node.kind === "styled") return this.hasText(node.children, around);
      return this.code.any(this.hasContent(node.children, around), this.hasText(node.otherwise, around));
    });
    return this.code.any(...tests);
  }

  /** The test of whether a value is not empty. The literal text of markup counts only with `isDrawn`. */
  private isFilled(value: ScriptValue, around: Surroundings, isDrawn: boolean): Test {
    const { code } = this;
    switch (value?.kind) {
      case undefined:
        return false;
      case "span":
        return value.before !== undefined || code.filled(value.word);
      case "markup": {
        const [nodes, inner] = [parseFormat(value.source), { ...around, inMarkup: true }];
        return !around.inMarkup && (isDrawn ? this.hasText(nodes, inner) : this.hasContent(nodes, inner));
      }
      case "nested":
        return this.hasText(parseFormat(value.source), this.inside(value.resolver, around));
      case "choice":
        return value.cases.reduceRight((rest: Test, [test, inner]) => {
          const filled = this.isFilled(inner, around, isDrawn);
          if (filled === rest) return rest;
          return code.any(code.all(test, filled), code.all(filled === true || code.not(test), rest));
        }, false);
      case "sequence":
        return code.any(...value.values.map((inner) => this.isFilled(inner, around, true)));
      case "repeated":
        return value.filled;
      case "block":
        return this.isFilled(value.value, around, isDrawn);
    }
  }
}
