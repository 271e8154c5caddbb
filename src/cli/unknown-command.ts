import { didYouMean } from "../system/suggest.ts";
import { UsageError } from "./command.ts";
import { publicCommands } from "./help.ts";

/** What people type from habit, or from Starship, and what does that here. */
const MEANT: ReadonlyMap<string, string> = new Map([
  ["-v", "--version"],
  ["install", "setup"],
  ["uninstall", "setup --undo"],
  ["prompt", "print"],
  ["print-config", "config print"],
  ["timings", "explain"],
]);

export function unknownCommand(word: string): UsageError {
  const meant = MEANT.get(word);
  const known = [...publicCommands().map(([name]) => name), "--help", "--version"];
  return new UsageError(`unknown command "${word}"${meant ? `; did you mean "${meant}"?` : didYouMean(word, known)}`);
}
