import type { Request } from "../../src/request/request.ts";
import type { Sandbox } from "../support/sandbox.ts";

export type Tables = Record<string, Record<string, unknown>>;

/** A place and a shell's state, in which Starship and we each draw some modules. */
export interface Scene {
  name: string;
  /** Each is drawn with its defaults, restyled, and disabled. */
  modules: string[];
  build: () => Sandbox;
  request?: Partial<Request>;
  /** More configs, each drawn with the modules that it has tables for, unless it has a `format`. */
  configs?: Tables[];
  /** For modules whose defaults show something of the machine: these options are in every config. */
  always?: Tables;
  /** What differs from one run to the next. */
  changing?: RegExp;
  needs?: "jj";
}

/** A format that shows each of these variables, and where it begins and ends. */
export function showing(variables: string) {
  return variables.replace(/\w+/g, "<$$$&>");
}

/** Each option is given its own name as its text, with this after it. */
export function named(options: string, after = "") {
  return Object.fromEntries(options.split(/\s+/).map((option) => [option, `${option}${after} `]));
}
