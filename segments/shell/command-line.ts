import { basename } from "../../src/system/files/paths.ts";

/** Programs and keywords that run the command after them. */
const WRAPPERS: ReadonlySet<string> = new Set(
  "sudo doas env time nice nohup command builtin exec noglob nocorrect and or not then do else ! {".split(" "),
);
/** The flags of sudo, doas, env and nice that take the next word. */
const FLAG_WITH_VALUE = /^-[ugCDn]$/;
const TOKEN = /[<>]&|&>|[;&|()\n]|(?:\\.|"(?:\\.|[^"\\])*"|'[^']*'|[^\s;&|()\\])+/gs;

function withoutWrappers(words: readonly string[]): string[] {
  let start = 0;
  for (let word = words[0]; word !== undefined; word = words[++start]) {
    const isWrapper = WRAPPERS.has(basename(word)) || /^\w+=/.test(word) || word.startsWith("-");
    if (!isWrapper) break;
    // For sudo, -n is a switch.
    if (FLAG_WITH_VALUE.test(word) && (word !== "-n" || words[start - 1] === "nice")) start++;
  }
  return words.slice(start);
}

/** The words of each command on a line, with their quotes removed. It is only read: nothing is expanded. */
function commandsOn(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const token of line.match(TOKEN) ?? []) {
    if (/^[;&|()\n]$/.test(token)) commands.push([]);
    else commands.at(-1)?.push(token.replace(/["'\\]/g, ""));
  }
  return commands;
}

/** Whether a command on the line begins with the words of an entry, such as `vim` or `git log`. */
export function runsAnyOf(line: string, entries: readonly string[]): boolean {
  const wanted = entries.map((entry) => entry.match(/\S+/g)).filter((words) => words !== null);
  const begins = ([program = "", ...rest]: readonly string[], [name, ...words]: readonly string[]): boolean =>
    (program === name || basename(program) === name) && words.every((word, index) => word === rest[index]);
  return commandsOn(line).some((command) =>
    wanted.some((entry) => begins(command, entry) || begins(withoutWrappers(command), entry)),
  );
}
