import type { Command } from "./command.ts";

/** Every command, in the order of the help. Each is loaded only when run. */
export const COMMANDS: Readonly<Record<string, () => Command>> = {
  // Prompts
  print: () => require("./print.ts").print,
  module: () => require("./module.ts").moduleCommand,
  statusline: () => require("./statusline.ts").statusline,

  // Configuration

  // Presets

  // Version control

  // Other machines

  // Setting up

  // Internal
  finish: () => require("./finish.ts").finish,
};
