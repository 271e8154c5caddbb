import type { Command } from "../../src/cli/command.ts";
import { flagRows, publicCommands, usageLine } from "../../src/cli/help.ts";
import { code, page, table } from "./markdown.ts";

const EXPLAIN = `The times are those of this shell's last prompt, as its resident measured them, and leave out the shell's own work. A new process is
timed instead when there is no resident, when the folder or the config has changed since, or when a flag describes another prompt. The bar
beside a time is full at \`latency_budget\`. With a segment's name, the command does not run a segment that is off. Its output follows
\`NO_COLOR\` and \`FORCE_COLOR\`.

| State | Meaning |
|---|---|
| \`ok\` | It finished, and shows something |
| \`empty\` | It finished, and has nothing to show |
| \`cached\` | Its result was kept from an earlier prompt, or came from the cache |
| \`late\` | It had not finished within the budget. Any text is its last result for this place |
| \`timeout\` | It was ended at its \`timeout\` |
| \`error\` | It failed, for the reason given |

| Command | JSON |
|---|---|
| \`prompt explain --json\` | \`{"total_ms", "budget_ms", "source", "segments": [{"name", "text", "ms", "state", "about", "notes"}]}\`, with \`error\` and \`hint\` where they apply. \`source\` is \`"resident"\` or \`"process"\` |
| \`prompt explain NAME --json\` | \`{"name", "about", "showing", "text", "reasons": [{"message", "command"}]}\`, with \`command\` only when one would help |
| \`prompt explain --legend --json\` | \`{"legend": [{"segment", "option", "symbol", "meaning"}]}\` |`;

const DOCTOR = `It prints \`ok\`, \`note\` or \`problem\` for each check, and exits with 1 on a problem. It checks that your start-up file loads the prompt
safely, that no other theme draws in its place, the instant prompt, the config, the locale, the version control tools, the resident, Linux's
limit on file watches, and how the current repository is watched.`;

/** What a command's help has no room for. */
const DETAILS: Readonly<Record<string, string>> = { explain: EXPLAIN, doctor: DOCTOR };

/** A command's entry. `described` holds the flags that an earlier entry has explained, with that command's name. */
function entry(name: string, command: Command, described: Map<string, string>): (string | false | undefined)[] {
  const rows = flagRows(command);
  const shared = rows.filter((row) => described.has(row.join()));
  const own = rows.filter((row) => !shared.includes(row));
  const sources = Map.groupBy(shared, (row) => described.get(row.join()));
  for (const row of own) described.set(row.join(), name);
  return [
    `## ${name}`,
    `${code(usageLine(name, command))}: ${command.summary}.`,
    own.length > 0 &&
      table(
        ["Flag", "Meaning"],
        own.map(([flag, about]) => [code(flag), about]),
      ),
    ...[...sources].map(
      ([source, flags]) => `As for [${source}](#${source}): ${flags.map(([flag]) => code(flag)).join(", ")}.`,
    ),
    DETAILS[name],
  ];
}

export function commandsPage(): string {
  const described = new Map<string, string>();
  return page([
    "# Commands",
    "<!-- Written by `npm run docs` from src/cli/. -->",
    "`prompt COMMAND --help` and `man prompt` have examples of each. A wrong command line exits with 2.",
    ...publicCommands().flatMap(([name, command]) => entry(name, command, described)),
  ]);
}
