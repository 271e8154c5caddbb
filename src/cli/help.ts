import type { Command } from "./command.ts";
import { COMMANDS } from "./commands.ts";

export function publicCommands(): [string, Command][] {
  return Object.entries(COMMANDS)
    .map(([name, load]): [string, Command] => [name, load()])
    .filter(([, command]) => !command.internal);
}

function section(title: string, rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.length === 0 ? "" : `\n${title}:\n${rows.map(([a, b]) => `  ${a.padEnd(width)}  ${b}\n`).join("")}`;
}

export function generalHelp(): string {
  const rows = publicCommands().map(([name, command]) => [name, command.summary] as const);
  return `A fast, safe shell prompt. To use it, add this line to ~/.zshrc:

  eval "$(prompt init zsh)"

Usage: prompt COMMAND [FLAGS]
${section("Commands", rows)}
"prompt COMMAND --help" gives a command's flags and examples; "prompt --version" gives the version.
`;
}

export function flagRows({ flags }: Command): (readonly [string, string])[] {
  return Object.entries(flags).map(([flag, { value, about }]) => [`--${flag}${value ? ` ${value}` : ""}`, about]);
}

export function usageLine(name: string, { operands, flags }: Command): string {
  return ["prompt", name, operands?.usage, Object.keys(flags).length > 0 && "[FLAGS]"].filter(Boolean).join(" ");
}

export function commandHelp(name: string, command: Command): string {
  const flags = flagRows(command);
  const usage = usageLine(name, command);
  const examples = command.examples.map(([line, about]) => `  # ${about}\n  ${line}\n`).join("");
  return `${command.summary}\n\nUsage: ${usage}\n${section("Flags", flags)}${examples && `\nExamples:\n${examples}`}`;
}
