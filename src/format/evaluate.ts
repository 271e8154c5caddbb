import { type FormatNode, type Leaf, parseFormat, variablesIn } from "./parse.ts";
import { type Span, textSpans } from "./span.ts";
import type { Style } from "./style.ts";
import type { Value, Variables } from "./value.ts";

const LONGEST_VALUE = 4096;

interface Bindings {
  variable: (name: string) => Value;
  /** Looks up a variable in style position. */
  styleVariable: (name: string) => string | undefined;
  readStyle: (source: string) => Style | undefined;
}

/** Binds variables for a format. In style position, only those named as styles count, and `outer` gives the rest. */
export function bindVariables(variables: Variables, outer: Omit<Bindings, "variable">): Bindings {
  const variable = (name: string): Value => (Object.hasOwn(variables, name) ? variables[name] : undefined);
  return {
    variable,
    styleVariable: (name) => {
      // Any other variable may hold a name from the world, which must not choose colours or hide text.
      const value = name.includes("style") ? variable(name) : undefined;
      return typeof value === "string" ? value : outer.styleVariable(name);
    },
    readStyle: outer.readStyle,
  };
}

function isMarkup(value: Value): value is Extract<Value, { kind: "markup" }> {
  return typeof value === "object" && value?.kind === "markup";
}

/** Markup expands one level: inside it, other markup is empty. */
function withoutMarkup(bindings: Bindings): Bindings {
  const variable = (name: string): Value => {
    const value = bindings.variable(name);
    return isMarkup(value) ? undefined : value;
  };
  return { ...bindings, variable };
}

function hasContent(nodes: readonly FormatNode[], bindings: Bindings): boolean {
  return variablesIn(nodes).some((name) => {
    const value = bindings.variable(name);
    if (isMarkup(value)) return hasContent(parseFormat(value.source), withoutMarkup(bindings));
    return emitValue(value, bindings, undefined, []).some((span) => span.text !== "");
  });
}

function styleText(leaves: readonly Leaf[], bindings: Bindings): string {
  let text = "";
  for (const leaf of leaves) text += leaf.kind === "text" ? leaf.text : (bindings.styleVariable(leaf.name) ?? "");
  return text;
}

/** Cuts a very long value. A name of megabytes would otherwise be measured and sent to the terminal at every prompt. */
export function bounded(text: string): string {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE).toWellFormed()}…` : text;
}

function emitValue(value: Value, bindings: Bindings, style: Style | undefined, out: Span[]): Span[] {
  if (value === undefined || value === null) return out; // JSON turns a missing member of a sequence into null.
  if (typeof value !== "object") out.push({ kind: "data", text: bounded(String(value)), style });
  else if (value.kind === "markup") emit(parseFormat(value.source), withoutMarkup(bindings), style, out);
  else if (value.kind === "sequence") for (const member of value.values) emitValue(member, bindings, style, out);
  else if (value.kind === "link") {
    for (const span of emitValue(value.value, bindings, style, [])) out.push({ ...span, link: value.url });
  } else {
    const spans =
      value.kind === "spans" ? value.spans : evaluate(value.source, bindVariables(value.variables, bindings));
    for (const span of spans) out.push(span.style || !style ? span : { ...span, style });
  }
  return out;
}

function emit(nodes: readonly FormatNode[], bindings: Bindings, style: Style | undefined, out: Span[]): Span[] {
  for (const node of nodes) {
    if (node.kind === "text") for (const span of textSpans(node.text, style)) out.push(span);
    else if (node.kind === "variable") emitValue(bindings.variable(node.name), bindings, style, out);
    else if (node.kind === "conditional") {
      emit(hasContent(node.children, bindings) ? node.children : node.otherwise, bindings, style, out);
    } else {
      const inner = bindings.readStyle(styleText(node.style, bindings));
      // An empty group leaves an empty span, for prev_fg and prev_bg to see.
      if (node.children.length === 0) out.push({ kind: "text", text: "", style: inner });
      emit(node.children, bindings, inner, out);
    }
  }
  return out;
}

export function evaluate(format: string | readonly FormatNode[], bindings: Bindings): Span[] {
  return emit(typeof format === "string" ? parseFormat(format) : format, bindings, undefined, []);
}

/** A format's text alone, for options such as `version_format`. The result is data. */
export function evaluateText(source: string, variables: Variables): string {
  const none = (): undefined => undefined;
  return evaluate(source, bindVariables(variables, { styleVariable: none, readStyle: none }))
    .map((span) => span.text)
    .join("");
}
