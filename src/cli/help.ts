import type { Command } from "./command.ts";
import { COMMANDS } from "./commands.ts";
import { paragraph, twoColumns } from "./say.ts";

export function publicCommands(): [string, Command][] {
  return Object.entries(COMMANDS)
    .map(([name, load]): [string, Command] => [name, load()])
    .filter(([, command]) => !command.internal);
}

function section(title: string, rows: readonly (readonly [string, string])[]): string {
  return rows.length === 0 ? "" : `\n${title}:\n${twoColumns(rows, "  ")}`;
}

export function generalHelp(): string {
  const rows = publicCommands().map(([name, command]) => [name, command.summary] as const);
  return [
    paragraph('A fast, safe prompt for zsh, bash and fish. "prompt setup" adds it to yours.'),
    `Usage: prompt COMMAND [FLAGS]\n${section("Commands", rows)}`,
    paragraph('"prompt COMMAND --help" gives a command\'s flags and examples; "prompt --version" gives the version.'),
  ].join("\n");
}

export function flagRows({ flags }: Command): (readonly [string, string])[] {
  return Object.entries(flags).map(([flag, { value, about, short }]) => [
    `--${flag}${value ? ` ${value}` : ""}`,
    short ? `${about} (-${short})` : about,
  ]);
}

export function usageLine(name: string, { operands, flags }: Command): string {
  return ["prompt", name, operands?.usage, Object.keys(flags).length > 0 && "[FLAGS]"].filter(Boolean).join(" ");
}

export function commandHelp(name: string, command: Command): string {
  const flags = flagRows(command);
  const usage = usageLine(name, command);
  const examples = command.examples.map(([line, about]) => `${paragraph(about, "  # ")}  ${line}\n`).join("");
  return `${paragraph(command.summary)}\nUsage: ${usage}\n${section("Flags", flags)}${examples && `\nExamples:\n${examples}`}`;
}
