import { printable } from "../format/text.ts";
import { turnOffCrashUpload } from "../system/crash-reports.ts";
import { messageOf } from "../system/errors.ts";
import { warn, write } from "../system/stdio/output.ts";
import { type Command, parseArguments, UsageError } from "./command.ts";
import { COMMANDS } from "./commands.ts";

const isHelp = (word: string): boolean => word === "--help" || word === "-h";

function findCommand(name: string): Command {
  if (!Object.hasOwn(COMMANDS, name))
    throw require<typeof import("./unknown-command.ts")>("./unknown-command.ts").unknownCommand(name);
  return (COMMANDS[name] as () => Command)();
}

async function showHelp(name: string | undefined): Promise<number> {
  const { commandHelp, generalHelp } = require<typeof import("./help.ts")>("./help.ts");
  write(name ? commandHelp(name, findCommand(name)) : generalHelp());
  return 0;
}

/** Runs a command line and gives its exit status. */
export async function dispatch([name = "help", ...words]: readonly string[]): Promise<number> {
  turnOffCrashUpload();
  try {
    if (name === "help" || isHelp(name)) return await showHelp(words[0]);
    if (name === "--version" || name === "-V") {
      write(`${require<typeof import("../system/version.ts")>("../system/version.ts").versionLine()}\n`);
      return 0;
    }
    const command = findCommand(name);
    const beforeDashes = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
    if (beforeDashes.some(isHelp)) return await showHelp(name);
    return await command.run(parseArguments(command, words));
  } catch (error) {
    const usage = error instanceof UsageError;
    const hint = `\nTry "prompt ${Object.hasOwn(COMMANDS, name) ? `${name} ` : ""}--help".`;
    warn(printable(messageOf(error)) + (usage ? hint : ""));
    return usage ? 2 : 1;
  }
}
