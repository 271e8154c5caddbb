import type { Span } from "./span.ts";

/**
 * What a variable holds. A string or number is data, and is never read as a format. Values are plain JSON, so that
 * they can be cached.
 */
export type Value =
  | string
  | number
  | undefined
  | { kind: "markup"; source: string }
  | { kind: "nested"; source: string; variables: Variables }
  | { kind: "spans"; spans: Span[] }
  | { kind: "link"; value: Value; url: string }
  | { kind: "sequence"; values: Value[] };

export type Variables = Readonly<Record<string, Value>>;

/** A format from the config, such as a symbol, read with the variables of the format that it appears in. */
export function markup(source: string): Value {
  return { kind: "markup", source };
}

/** A format from the config with variables of its own, such as `⇡$count`. */
export function nested(source: string, variables: Variables = {}): Value {
  return { kind: "nested", source, variables };
}

export function fromSpans(spans: Span[]): Value {
  return { kind: "spans", spans };
}

/** The longest URL that common terminals take. */
const LONGEST_URL = 2083;

/** A value that opens a URL when clicked. Without a URL it stays as it is. */
export function linked(value: Value, url: string | undefined): Value {
  return url && url.length <= LONGEST_URL ? { kind: "link", value, url } : value;
}

export function sequence(values: Value[]): Value {
  return { kind: "sequence", values };
}
