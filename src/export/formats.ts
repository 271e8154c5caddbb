// Compiles formats to shell code, by the rules that src/format/evaluate.ts applies at run time.
import { type FormatNode, type Leaf, parseFormat, variablesIn } from "../format/parse.ts";
import { textSpans } from "../format/span.ts";
import type { Style } from "../format/style.ts";
import type { Case, Code, Lines, Test } from "./code.ts";
import type { Colors } from "./colors.ts";
import type { Piece, Scope } from "./piece.ts";

interface Place {
  scope: Scope;
  /** That of the innermost group. */
  style?: Style;
  /** What a span with no style takes when it is inserted into the formats around it. */
  inherited?: Style;
  /** Markup expands one level. */
  inMarkup?: boolean;
}

export class FormatCompiler {
  constructor(
    private readonly code: Code,
    private readonly colors: Colors,
  ) {}

  compile(source: string, scope: Scope): Lines {
    return this.nodes(parseFormat(source), { scope });
  }

  private nodes(nodes: readonly FormatNode[], place: Place): Lines {
    return nodes.flatMap((node) => {
      if (node.kind === "variable") return this.piece(place.scope.variable(node.name), place);
      if (node.kind === "text") return this.text(node.text, place);
      if (node.kind === "conditional") {
        return this.code.branch([this.hasContent(node.children, place), this.nodes(node.children, place)]);
      }
      const cases = this.styleCases(node.style, place.scope).map(([test, source]): Case<Lines> => {
        const inner = { ...place, style: this.colors.readStyle(source) };
        return [test, node.children.length > 0 ? this.nodes(node.children, inner) : this.text("", inner)];
      });
      return this.code.branch(...cases);
    });
  }

  private text(text: string, { style, inherited }: Place): Lines {
    return textSpans(text).map((span) => {
      const look = this.colors.words(span.kind === "newline" ? undefined : (style ?? inherited));
      return this.code.call("put", span.kind, span.text, ...look);
    });
  }

  private piece(piece: Piece, place: Place): Lines {
    const { code } = this;
    switch (piece?.kind) {
      case undefined:
        return [];
      case "span": {
        const style = (piece.style ? this.colors.readStyle(piece.style) : undefined) ?? place.style ?? place.inherited;
        const words = [piece.word, ...this.colors.words(piece.type === "newline" ? undefined : style)];
        const put =
          piece.type === "output" ? code.call("put_output", ...words) : code.call("put", piece.type, ...words);
        return piece.before ? [piece.before, put] : [put];
      }
      case "markup":
        return place.inMarkup ? [] : this.nodes(parseFormat(piece.source), { ...place, inMarkup: true });
      case "nested":
        return this.nodes(parseFormat(piece.source), this.inside(piece.scope, place));
      case "choice":
        return code.branch(...piece.cases.map(([test, inner]): Case<Lines> => [test, this.piece(inner, place)]));
      case "sequence":
        return piece.pieces.flatMap((inner) => this.piece(inner, place));
      case "repeated":
        return code.repeat(piece.next, this.piece(piece.piece, place));
      case "block": {
        const opening = code.call("open_block", ...(piece.attached ? ["attached"] : []));
        return [opening, ...this.piece(piece.piece, place), code.call("close_block")];
      }
    }
  }

  private inside({ variable, style }: Scope, outer: Place): Place {
    const scope: Scope = { variable, style: (name) => style(name) ?? outer.scope.style(name) };
    return { scope, inherited: outer.style ?? outer.inherited };
  }

  private styleCases(leaves: readonly Leaf[], scope: Scope): readonly Case<string>[] {
    let cases: readonly Case<string>[] = [[true, ""]];
    for (const leaf of leaves) {
      const parts: readonly Case<string>[] =
        leaf.kind === "text" ? [[true, leaf.text]] : (scope.style(leaf.name) ?? [[true, ""]]);
      cases = cases.flatMap(([a, start]) => parts.map(([b, end]): Case<string> => [this.code.all(a, b), start + end]));
    }
    return cases;
  }

  /** Whether a conditional group shows. */
  private hasContent(nodes: readonly FormatNode[], place: Place): Test {
    return this.code.any(...variablesIn(nodes).map((name) => this.isFilled(place.scope.variable(name), place, false)));
  }

  private hasText(nodes: readonly FormatNode[], place: Place): Test {
    const tests = nodes.map((node) => {
      if (node.kind === "text") return node.text !== "";
      if (node.kind === "variable") return this.isFilled(place.scope.variable(node.name), place, true);
      return node.kind === "styled" ? this.hasText(node.children, place) : this.hasContent(node.children, place);
    });
    return this.code.any(...tests);
  }

  /** The literal text of markup counts only when the question is whether anything is drawn. */
  private isFilled(piece: Piece, place: Place, isDrawn: boolean): Test {
    const { code } = this;
    switch (piece?.kind) {
      case undefined:
        return false;
      case "span":
        return piece.before !== undefined || code.filled(piece.word);
      case "markup": {
        const [nodes, inner] = [parseFormat(piece.source), { ...place, inMarkup: true }];
        return !place.inMarkup && (isDrawn ? this.hasText(nodes, inner) : this.hasContent(nodes, inner));
      }
      case "nested":
        return this.hasText(parseFormat(piece.source), this.inside(piece.scope, place));
      case "choice":
        return piece.cases.reduceRight((rest: Test, [test, inner]) => {
          const filled = this.isFilled(inner, place, isDrawn);
          if (filled === rest) return rest;
          return code.any(code.all(test, filled), code.all(filled === true || code.not(test), rest));
        }, false);
      case "sequence":
        return code.any(...piece.pieces.map((inner) => this.isFilled(inner, place, true)));
      case "repeated":
        return piece.filled;
      case "block":
        return this.isFilled(piece.piece, place, isDrawn);
    }
  }
}
