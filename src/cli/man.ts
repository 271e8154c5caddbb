import { write } from "../system/stdio/output.ts";
import { VERSION } from "../system/version.ts";
import type { Command } from "./command.ts";
import { flagRows, publicCommands, TERMS, usageLine } from "./help.ts";

const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\e",
  "-": "\\-",
  "'": "\\(aq",
  '"': "\\(dq",
  "`": "\\(ga",
  "~": "\\(ti",
  "^": "\\(ha",
};

/** Text that roff prints as it stands, so that an example can be pasted. */
function roff(text: string): string {
  const byCode = (letter: string): string =>
    `\\[u${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`;
  return `\\&${text.replace(/[\\\-'"`~^]|[^ -~]/gu, (letter) => ESCAPES[letter] ?? byCode(letter))}`;
}

const entries = (rows: readonly (readonly [string, string])[]): string[] =>
  rows.flatMap(([term, about]) => [".TP", `\\fB${roff(term)}\\fR`, roff(about)]);

function commandSection(name: string, command: Command): string[] {
  const examples = command.examples.flatMap(([line, about]) => [roff(`# ${about}`), roff(line)]);
  return [
    `.SS ${roff(usageLine(name, command))}`,
    roff(`${command.summary}.`),
    ...entries(flagRows(command)),
    ...(examples.length > 0 ? [".PP", ".EX", ...examples, ".EE"] : []),
  ];
}

export function manPage(): string {
  const lines = [
    `.TH PROMPT 1 "" "prompt ${VERSION}" "User Commands"`,
    ".nh",
    ".ad l",
    ".SH NAME",
    "prompt \\- a fast, safe shell prompt for zsh, bash, fish, Nushell, Elvish, Xonsh and tcsh",
    ".SH SYNOPSIS",
    "\\fBprompt\\fR \\fICOMMAND\\fR [\\fIFLAGS\\fR]",
    ".SH DESCRIPTION",
    roff('"prompt setup" adds it to your shell, "prompt configure" chooses a look and "prompt doctor" checks both.'),
    ".SH TERMS",
    ...entries(TERMS),
    ".SH COMMANDS",
    ...publicCommands().flatMap(([name, command]) => commandSection(name, command)),
    ".SH FILES",
    "The config is the first of these that is found; with none, the default preset applies.",
    ...entries([
      ["$PROMPT_CONFIG", "A file of your choice"],
      ["$XDG_CONFIG_HOME/prompt/config.toml", "The usual place, in ~/.config by default"],
      ["$STARSHIP_CONFIG, ~/.config/starship.toml", "Starship's file, read as it is"],
    ]),
    ".PP",
    roff("The cache, $XDG_CACHE_HOME/prompt, is safe to delete."),
    ".SH EXIT STATUS",
    "0 on success, 1 on a failure and 2 for a wrong command line.",
  ];
  return `${lines.join("\n")}\n`;
}

export const man: Command = {
  summary: "Print the manual page",
  flags: {},
  examples: [["prompt man > ~/.local/share/man/man1/prompt.1", "Install it by hand; npm does so itself"]],
  run: () => {
    write(manPage());
    return 0;
  },
};
