import { messageOf } from "../errors.ts";
import { Recent } from "../recent.ts";
import { Matcher } from "./match.ts";
import { Parser } from "./parse.ts";

interface Match {
  start: number;
  end: number;
  /** The text of a group; 0 is the whole match. */
  group(number: number): string | undefined;
}

/** A regular expression from a config. */
export class Pattern {
  private readonly matcher: Matcher;
  private readonly names: ReadonlyMap<string, number>;

  constructor(source: string) {
    const parser = new Parser(source);
    this.matcher = new Matcher(parser.whole());
    this.names = parser.names;
  }

  match(text: string): Match | undefined {
    const offsets = this.matcher.find(text);
    if (!offsets) return undefined;
    const [start = 0, end = 0] = offsets;
    const group = (number: number): string | undefined =>
      offsets[2 * number] === undefined ? undefined : text.slice(offsets[2 * number], offsets[2 * number + 1]);
    return { start, end, group };
  }

  /** The text with its first match replaced; nothing when there is no match. Takes `$1`, `$name`, `${name}`, `$$`. */
  replace(text: string, replacement: string): string | undefined {
    const match = this.match(text);
    if (!match) return undefined;
    const expanded = replacement.replace(/\$(?:\$|(\w+)|\{([^}]*)\})/g, (_, bare?: string, braced?: string) => {
      const name = bare ?? braced;
      if (name === undefined) return "$";
      return match.group(/^\d+$/.test(name) ? Number(name) : (this.names.get(name) ?? -1)) ?? "";
    });
    return text.slice(0, match.start) + expanded + text.slice(match.end);
  }
}

const compiled = new Recent<string, Pattern>(256);

/** Compiles a pattern, or takes it from the cache. Throws, naming the pattern and the cause, when it is not valid. */
export function compilePattern(source: string): Pattern {
  try {
    return compiled.get(source) ?? compiled.set(source, new Pattern(source));
  } catch (error) {
    const cause = messageOf(error).replace("Invalid regular expression: ", "");
    throw new Error(`"${source}" is not a regular expression: ${cause}`);
  }
}
