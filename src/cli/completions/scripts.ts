// Turns the declarations of the commands into the tables that each shell's completion reads.

import { SHELLS, type Shell } from "../../request/shells.ts";
import { quoteForElvish, quoteForNu, quoteForTcsh, shellWord } from "../../shell/quote.ts";
import type { Command, Flag } from "../command.ts";
import { publicCommands } from "../help.ts";
import bashScript from "./complete.bash" with { type: "text" };
import elvishScript from "./complete.elv" with { type: "text" };
import fishScript from "./complete.fish" with { type: "text" };
import xonshScript from "./complete.py" with { type: "text" };
import zshScript from "./complete.zsh" with { type: "text" };

type Offer = "files" | "folders" | readonly string[];

interface Completion {
  name: string;
  summary: string;
  operands: Offer;
  /** The command's flags. One that takes no value has no `takes`. */
  flags: { name: string; about: string; takes?: Offer }[];
}

function offerFor(placeholder: string, choices: readonly string[] | undefined): Offer {
  return choices ?? (/\bFILE\b/.test(placeholder) ? "files" : /\bDIR\b/.test(placeholder) ? "folders" : []);
}

function describe([name, { summary, operands, flags }]: [string, Command]): Completion {
  const all: Record<string, Flag> = { ...flags, help: { about: "Show the flags and examples" } };
  return {
    name,
    summary,
    operands: offerFor(operands?.usage ?? "", operands?.choices?.()),
    flags: Object.entries(all).map(([name, { about, value, choices }]) => ({
      name,
      about,
      takes: value ? offerFor(value, choices) : undefined,
    })),
  };
}

function forZsh(commands: readonly Completion[]): string {
  const action = (offer: Offer): string =>
    offer === "files" ? "_files" : offer === "folders" ? "_files -/" : offer.length ? `(${offer.join(" ")})` : " ";
  const arm = (name: string, specs: string[]): string =>
    `    ${shellWord(name, "zsh")}) specs=(${specs.map((spec) => `\n      ${shellWord(spec, "zsh")}`).join("")}) ;;\n`;
  const summaries = commands.map(({ name, summary }) => `${name}:${summary}`);
  const arms = commands.map(({ name, operands, flags }) =>
    arm(name, [
      ...flags.map(({ name, about, takes }) => {
        const described = `[${about.replace(/[[\]:\\]/g, "\\$&")}]`;
        return takes ? `--${name}=${described}:${name}:${action(takes)}` : `--${name}${described}`;
      }),
      ...(operands.length > 0 ? [`*:argument:${action(operands)}`] : []),
    ]),
  );
  const table = `__prompt_completion_specs() {\n  case $1 in\n${arm("", summaries)}${arms.join("")}  esac\n}\n`;
  return `#compdef prompt\n\n${table}\n${zshScript}`;
}

function forBash(commands: readonly Completion[]): string {
  const arm = (key: string, offer: Offer): string =>
    `    ${shellWord(key, "bash")}) offer=${shellWord(typeof offer === "string" ? `<${offer}>` : offer.join(" "), "bash")} ;;\n`;
  const names = commands.map(({ name }) => name);
  const arms = commands.flatMap(({ name, operands, flags }) => {
    const written = flags.map((flag) => `--${flag.name}`);
    const values = flags.flatMap((flag) => (flag.takes ? arm(`${name} --${flag.name}`, flag.takes) : []));
    return [arm(`${name} flags`, written), arm(`${name} operands`, operands), ...values];
  });
  const table = `case $1 in\n${arm("commands", names)}${arms.join("")}    *) return 1 ;;\n  esac`;
  return `_prompt_completion_offer() {\n  ${table}\n}\n\n${bashScript}`;
}

function forFish(commands: readonly Completion[]): string {
  const line = (command: string, ...words: string[]): string =>
    `complete -c prompt ${["-n", `_prompt_completing ${command}`, ...words].map((word) => shellWord(word, "fish")).join(" ")}\n`;
  const offered = (offer: Offer): string[] =>
    offer === "files" ? ["-F"] : ["-f", "-a", offer === "folders" ? "(__fish_complete_directories)" : offer.join(" ")];
  const lines = commands.flatMap(({ name, summary, operands, flags }) => [
    line("", "-a", name, "-d", summary),
    line(name, ...offered(operands)),
    ...flags.map((flag) =>
      line(name, "-l", flag.name, "-d", flag.about, ...(flag.takes ? ["-r", ...offered(flag.takes)] : [])),
    ),
  ]);
  return fishScript + lines.join("");
}

/** The commands that Nushell's init script defines, which a declaration here would hide. */
const DEFINED_IN_NU = ["toggle", "explain"];

/** Completes the words of `prompt config`, which depend on those before them. */
const NU_CONFIG_WORDS = `def _prompt_config_words [line: string] {
  ^prompt config-words -- ...($line | str trim --left | split row --regex '\\s+' | skip 2) | lines
}
`;

function forNu(commands: readonly Completion[]): string {
  const lists: string[] = [];
  const typeOf = (offer: Offer): string => {
    if (typeof offer === "string") return offer === "files" ? "path" : "directory";
    const name = `_prompt_choices_${lists.length}`;
    lists.push(`def ${name} [] { [${offer.map(quoteForNu).join(" ")}] }\n`);
    return `string@${name}`;
  };
  const declarations = commands
    .filter(({ name }) => !DEFINED_IN_NU.includes(name))
    .map(({ name, summary, operands, flags }) => {
      const lines = flags.map(
        (flag) => `  --${flag.name}${flag.takes ? `: ${typeOf(flag.takes)}` : ""}  # ${flag.about}\n`,
      );
      const type = name === "config" ? "string@_prompt_config_words" : typeOf(operands);
      return `# ${summary}\nexport extern "prompt ${name}" [\n  ...operands: ${type}\n${lines.join("")}]\n`;
    });
  return [lists.join(""), NU_CONFIG_WORDS, ...declarations].join("\n");
}

/** The words to offer. Where files would do, none are given, and the shell offers those itself. */
function wordsOf(offer: Offer): readonly string[] {
  return typeof offer === "string" ? [] : offer;
}

/** The words that may follow each command, and each flag that takes a choice. "" stands for `prompt` itself. */
function wordsAfter(commands: readonly Completion[]): [key: string, words: readonly string[]][] {
  const rows = commands.flatMap(({ name, operands, flags }): [string, readonly string[]][] => [
    [name, wordsOf(operands)],
    [`${name} -`, flags.map((flag) => `--${flag.name}`)],
    ...flags.flatMap(({ name: flag, takes }): [string, readonly string[]][] =>
      takes ? [[`${name} --${flag}`, wordsOf(takes)]] : [],
    ),
  ]);
  return [["", commands.map(({ name }) => name)], ...rows];
}

function forElvish(commands: readonly Completion[]): string {
  const rows = wordsAfter(commands).map(
    ([key, words]) => `  &${quoteForElvish(key)}=[${words.map(quoteForElvish).join(" ")}]\n`,
  );
  return `var offers = [\n${rows.join("")}]\n${elvishScript}`;
}

function forXonsh(commands: readonly Completion[]): string {
  return xonshScript.replace("OFFERS", () => JSON.stringify(Object.fromEntries(wordsAfter(commands))));
}

/** tcsh chooses by the word before, so it offers the flags of every command together. */
function forTcsh(commands: readonly Completion[]): string {
  const flags = commands.flatMap((command) => command.flags);
  const rule = (when: string, words: readonly string[]): string[] =>
    words.length > 0 ? [`${when}@(${[...new Set(words)].join(" ")})@`] : [];
  const rules = [
    ...rule(
      "c@--",
      flags.map(({ name }) => name),
    ),
    ...rule(
      "p@1",
      commands.map(({ name }) => name),
    ),
    ...commands.flatMap(({ name, operands }) => rule(`n@${name}`, wordsOf(operands))),
    ...flags.flatMap(({ name, takes = [] }) => rule(`n@--${name}`, wordsOf(takes))),
  ];
  return `complete prompt ${[...new Set(rules)].map(quoteForTcsh).join(" ")}\n`;
}

/** The writer of each shell's completion script, or undefined for a shell that has none. */
const WRITERS: Readonly<Record<Shell, ((commands: readonly Completion[]) => string) | undefined>> = {
  zsh: forZsh,
  bash: forBash,
  fish: forFish,
  nu: forNu,
  elvish: forElvish,
  xonsh: forXonsh,
  tcsh: forTcsh,
};

export const COMPLETED_SHELLS: readonly Shell[] = SHELLS.filter((shell) => WRITERS[shell]);

export function completionScript(shell: Shell): string {
  return WRITERS[shell]?.(publicCommands().map(describe)) ?? "";
}
