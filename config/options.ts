// The kinds of option. A declaration is the one source of an option's default, checking, schema and documentation.
import { FormatError, parseFormat, stylesIn } from "../src/format/parse.ts";
import { isTable, orderedTable, type Table } from "../src/system/documents/tables.ts";
import { didYouMean } from "../src/system/suggest.ts";
import type { ProblemKind } from "./problem.ts";

export { isTable, type Table };
export type KeyPath = readonly (string | number)[];
/** What is wrong with a value; or its styles, whose colours can be checked only against the palette. */
export type Objection = string | { styles: () => Iterable<string> };
/** Takes an objection to the value being read, or to its part at `below`. The usual kind is "wrong-value". */
export type Report = (objection: Objection, below?: KeyPath, kind?: ProblemKind) => void;

export interface OptionType<T> {
  /** The type's name in the reference and in messages. */
  name: string;
  /** What a number counts, in the plural. The reference gives it beside the default. */
  unit?: string;
  /** The options of a table whose keys are fixed. */
  shape?: Shape;
  /** The type of a list's members. */
  member?: OptionType<unknown>;
  schema: () => Record<string, unknown>;
  /** Gives the value, or nothing if it is wrong. The caller reports a wrong value unless this has done so. */
  read: (value: unknown, report: Report) => T | undefined;
}

export interface Option<T> {
  type: OptionType<T>;
  fallback: T;
  about: string;
  /** Other keys that set the option. */
  aliases?: readonly string[];
  /** Whether the option has no effect, and exists so that Starship's files load. */
  isIgnored?: boolean;
}

export type Shape = Readonly<Record<string, Option<unknown>>>;
export type OptionsOf<S extends Shape> = { readonly [Key in keyof S]: S[Key]["fallback"] };

function describe(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (isTable(value)) return "a table";
  return typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : String(value);
}

/** Reads the part of a value at `key`, and reports it when it is not of the type. */
export function readPart<T>(type: OptionType<T>, value: unknown, key: string | number, report: Report): T | undefined {
  let reported = false;
  const result = type.read(value, (objection, below = [], kind) => {
    reported ||= typeof objection === "string";
    report(objection, [key, ...below], kind);
  });
  if (result === undefined && !reported) report(`expected ${type.name}, found ${describe(value)}`, [key]);
  return result;
}

/** Reads a table of options. A wrong or unknown key is reported, and the others still apply. */
export function readShape<S extends Shape>(shape: S, values: Table, report: Report): OptionsOf<S> {
  const options: Record<string, unknown> = {};
  for (const key in shape) options[key] = shape[key]?.fallback;
  for (const written in values) {
    const key = Object.hasOwn(shape, written)
      ? written
      : Object.keys(shape).find((name) => shape[name]?.aliases?.includes(written));
    const option = key === undefined ? undefined : shape[key];
    if (key && option) options[key] = readPart(option.type, values[written], written, report) ?? option.fallback;
    else report(`unknown key${didYouMean(written, Object.keys(shape))}`, [written], "unknown-key");
  }
  return options as OptionsOf<S>;
}

export function shapeSchema(shape: Shape): Record<string, unknown> {
  const properties = Object.entries(shape).flatMap(([key, { type, about, fallback, aliases = [] }]) =>
    [key, ...aliases].map((name) => [name, { description: about, ...type.schema(), default: fallback }]),
  );
  return { type: "object", properties: Object.fromEntries(properties), additionalProperties: false };
}

function readString(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  return typeof value === "number" ? String(value) : undefined;
}

function readNumber(value: unknown): number | undefined {
  const readable =
    typeof value === "number" || typeof value === "bigint" || (typeof value === "string" && value.trim());
  return readable && Number.isFinite(Number(value)) ? Number(value) : undefined;
}

export const TEXT: OptionType<string> = { name: "text", schema: () => ({ type: "string" }), read: readString };
export const STYLE: OptionType<string> = {
  ...TEXT,
  name: "a style",
  read: (value, report) => {
    const style = readString(value);
    if (style) report({ styles: () => [style] });
    return style;
  },
};
export const FORMAT: OptionType<string> = {
  ...TEXT,
  name: "a format",
  read: (value, report) => {
    const source = readString(value);
    try {
      const nodes = parseFormat(source ?? "");
      report({ styles: () => stylesIn(nodes) });
      return source;
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      report(error.message);
      return undefined;
    }
  },
};
export const FLAG: OptionType<boolean> = {
  name: "true or false",
  schema: () => ({ type: "boolean" }),
  read: (value) => {
    const word = typeof value === "string" || typeof value === "boolean" ? String(value).trim().toLowerCase() : "";
    return word === "true" || word === "false" ? word === "true" : undefined;
  },
};
const NUMBER: OptionType<number> = { name: "a number", schema: () => ({ type: "number" }), read: readNumber };
export const INTEGER: OptionType<number> = {
  name: "a whole number",
  schema: () => ({ type: "integer" }),
  read: (value) => (Number.isInteger(readNumber(value)) ? readNumber(value) : undefined),
};
const MILLISECONDS_IN: Readonly<Record<string, number>> = { ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 };
export const MILLISECONDS: OptionType<number> = {
  name: "milliseconds",
  unit: "milliseconds",
  schema: () => ({ type: "integer", minimum: 0 }),
  read: (value, report) => {
    const count = readNumber(value);
    const [, amount, unit] = (typeof value === "string" && /^(\d*\.?\d+) ?(ms|s|min|m|h)$/.exec(value)) || [];
    if (unit) {
      const meant = Math.round(Number(amount) * (MILLISECONDS_IN[unit] ?? 1));
      report(`expected milliseconds, found ${describe(value)}; write ${meant}`);
    }
    // Timers overflow past 31 bits.
    return count !== undefined && count >= 0 ? Math.min(count, 2 ** 31 - 1) : undefined;
  },
};

export function integerOf(unit: string): OptionType<number> {
  return { ...INTEGER, unit };
}

/** The type of a list. A lone member stands for a list of one. */
export function listOf<T>(member: OptionType<T>): OptionType<readonly T[]> {
  return {
    name: `a list (${member.name})`,
    member,
    schema: () => ({ anyOf: [{ type: "array", items: member.schema() }, member.schema()] }),
    read: (value, report) => {
      if (Array.isArray(value)) {
        return value.map((item, index) => readPart(member, item, index, report)).filter((item) => item !== undefined);
      }
      const only = member.read(value, report);
      return only === undefined ? undefined : [only];
    },
  };
}

/** The type of a table with any keys. It is read in file order and with no prototype, so any name is safe to look up. */
export function tableOf<T>(member: OptionType<T>): OptionType<Readonly<Record<string, T>>> {
  return {
    name: `a table (${member.name})`,
    schema: () => ({ type: "object", additionalProperties: member.schema() }),
    read: (value, report) => {
      if (!isTable(value)) return undefined;
      const entries: [string, T][] = [];
      for (const key in value) {
        const entry = readPart(member, value[key], key, report);
        if (entry !== undefined) entries.push([key, entry]);
      }
      return orderedTable(entries);
    },
  };
}

export function recordOf<S extends Shape>(shape: S): OptionType<OptionsOf<S>> & { shape: S } {
  return {
    name: "a table",
    shape,
    schema: () => shapeSchema(shape),
    read: (value, report) => (isTable(value) ? readShape(shape, value, report) : undefined),
  };
}

export function oneOf<const Word extends string>(words: readonly Word[]): OptionType<Word> {
  return {
    name: `one of ${words.join(", ")}`,
    schema: () => ({ enum: words }),
    read: (value) => words.find((word) => word === String(value).toLowerCase()),
  };
}

export function either<A, B>(first: OptionType<A>, second: OptionType<B>): OptionType<A | B> {
  return {
    name: `${first.name}, or ${second.name}`,
    schema: () => ({ anyOf: [first.schema(), second.schema()] }),
    member: first.member ?? second.member,
    read: (value, report) => first.read(value, report) ?? second.read(value, report),
  };
}

export function option<T>(type: OptionType<T>, fallback: NoInfer<T>, about: string): Option<T> {
  return { type, fallback, about };
}

/** An option with no default. */
export function optional<T>(type: OptionType<T>, about: string): Option<T | undefined> {
  return { type, fallback: undefined, about };
}

/** An option of Starship's that has no effect here. `prompt config check` quotes its description. */
export function ignored<T>(declared: Option<T>): Option<T> {
  return { ...declared, isIgnored: true };
}

/** A table of options at the root, such as `[magic_enter]`. */
export function section<S extends Shape>(shape: S, about: string): Option<OptionsOf<S>> {
  return { type: recordOf(shape), fallback: readShape(shape, {}, () => {}), about };
}

function builder<T>(type: OptionType<T>): (fallback: T, about: string) => Option<T> {
  return (fallback, about) => ({ type, fallback, about });
}

export const TEXT_LIST = listOf(TEXT);
const TEXT_TABLE = tableOf(TEXT);

export const text = builder(TEXT);
export const format = builder(FORMAT);
export const style = builder(STYLE);
export const flag = builder(FLAG);
export const milliseconds = builder(MILLISECONDS);
export const list = builder(TEXT_LIST);

export function integer(fallback: number, unit: string, about: string): Option<number> {
  return option(integerOf(unit), fallback, about);
}

export function decimal(fallback: number, unit: string, about: string): Option<number> {
  return option({ ...NUMBER, unit }, fallback, about);
}

export function table(fallback: Record<string, string>, about: string): Option<Readonly<Record<string, string>>> {
  return option(TEXT_TABLE, { __proto__: null, ...fallback } as unknown as Record<string, string>, about);
}
