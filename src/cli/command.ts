import { didYouMean } from "../system/suggest.ts";

export interface Flag {
  about: string;
  /** What it takes, such as FILE; a flag without one is a switch. */
  value?: string;
  choices?: readonly string[];
  /** A letter that stands for it, as in Starship's `-s 1`. */
  short?: string;
}

export interface Arguments {
  /** A switch that was given holds "". */
  flags: Readonly<Record<string, string | undefined>>;
  operands: readonly string[];
}

/** One declaration gives a command its parsing, help, completions and manual entry. */
export interface Command {
  summary: string;
  operands?: { usage: string; min: number; max: number; choices?: () => readonly string[] };
  flags: Readonly<Record<string, Flag>>;
  examples: readonly (readonly [line: string, about: string])[];
  /** Left out of help and completions: only the shell scripts and the executable itself call it. */
  internal?: boolean;
  /** Gives the exit status. */
  run: (args: Arguments) => number | Promise<number>;
}

/** A wrong command line: exit status 2. */
export class UsageError extends Error {}

export function requireChoice<Word extends string>(what: string, word: string, choices: readonly Word[]): Word {
  const found = choices.find((choice) => choice === word);
  if (found !== undefined) return found;
  const listed = choices.length <= 20 ? `; choose from ${choices.join(", ")}` : "";
  throw new UsageError(`unknown ${what} "${word}"${didYouMean(word, choices) || listed}`);
}

/** `-s` and `-s1` as `--status` and `--status=1`. Any other word stays as it is. */
function spellOut(word: string, { flags }: Command): string {
  const name = word[1] === "-" ? undefined : Object.keys(flags).find((each) => flags[each]?.short === word[1]);
  if (name === undefined || (word.length > 2 && !flags[name]?.value)) return word;
  return word.length > 2 ? `--${name}=${word.slice(word[2] === "=" ? 3 : 2)}` : `--${name}`;
}

// node:util's parseArgs would add a fifth to start-up.
export function parseArguments(command: Command, words: readonly string[]): Arguments {
  const flags: Record<string, string> = {};
  const operands: string[] = [];
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") operands.push(...rest.splice(0));
    else if (!/^--?[a-z]/i.test(word)) operands.push(word);
    else {
      word = spellOut(word, command);
      const equals = word.indexOf("=");
      const written = equals < 0 ? word : word.slice(0, equals);
      const known = Object.keys(command.flags).map((name) => `--${name}`);
      if (/^-[^-]/.test(written) && operands.length > 0 && operands.length < (command.operands?.max ?? 0)) {
        throw new UsageError(`unknown flag "${written}"; if it is a value, write -- before it`);
      }
      const name = requireChoice("flag", written, known).slice(2);
      const flag = command.flags[name] as Flag;
      if (!flag.value && equals >= 0) throw new UsageError(`${written} takes no value`);
      const value = !flag.value ? "" : equals < 0 ? rest.shift() : word.slice(equals + 1);
      if (value === undefined) throw new UsageError(`${written} needs a value: ${flag.value}`);
      flags[name] = flag.choices ? requireChoice(`value of ${written}`, value, flag.choices) : value;
    }
  }
  const { min = 0, max = 0, usage } = command.operands ?? {};
  if (operands.length < min) throw new UsageError(`missing ${usage}`);
  if (operands.length > max) throw new UsageError(`unexpected argument "${operands[max]}"`);
  return { flags, operands };
}
