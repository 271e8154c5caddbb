import { paragraph, twoColumns } from "../console/say.ts";
import type { Command } from "./command.ts";
import { COMMANDS } from "./commands.ts";

/** The words of ours that the help and the messages use. */
export const TERMS: readonly (readonly [term: string, meaning: string])[] = [
  ["segment", "One part of the prompt, such as the folder or the branch"],
  ["preset", "A ready-made look"],
  ["config", "Your settings, in one TOML file that usually extends a preset"],
  ["format", "Text in the config that says which segments to draw, and how"],
  ["transient prompt", "A short prompt that replaces the full one once you press Enter"],
  ["instant prompt", "A prompt that shows while zsh is still starting"],
  ["resident", "The helper process that draws one shell's prompts"],
  ["keeper", "The process that watches a large git repository for all your shells"],
  ["latency budget", "The longest that a prompt waits for a slow segment"],
];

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
    paragraph(
      'A fast, safe prompt for zsh, bash, fish, Nushell, Elvish, Xonsh and tcsh. "prompt setup" adds it to yours.',
    ),
    `Usage: prompt COMMAND [FLAGS]\n${section("Commands", rows)}${section("Terms", TERMS)}`,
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
