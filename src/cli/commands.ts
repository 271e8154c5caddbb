import type { Command } from "./command.ts";

/** Every command, in the order of the help. Each is loaded only when run. */
export const COMMANDS: Readonly<Record<string, () => Command>> = {
  // Prompts
  init: () => require("./init.ts").init,
  print: () => require("./print.ts").print,
  module: () => require("./module.ts").moduleCommand,
  statusline: () => require("./statusline.ts").statusline,
  toggle: () => require("./toggle.ts").toggle,

  // Configuration
  config: () => require("./config.ts").configCommand,
  explain: () => require("./explain.ts").explain,

  // Presets
  preset: () => require("./preset.ts").preset,

  // Version control
  hg: () => require("./hg.ts").hgCommand,

  // Other machines
  export: () => require("./export.ts").exportCommand,
  palette: () => require("./palette.ts").palette,

  // Setting up
  setup: () => require("./setup.ts").setup,
  configure: () => require("./configure.ts").configure,
  doctor: () => require("./doctor.ts").doctor,
  completions: () => require("./completions.ts").completions,
  man: () => require("./man.ts").man,

  // Internal
  finish: () => require("./finish.ts").finish,
  frame: () => require("./frame.ts").frameCommand,
  serve: () => require("./serve.ts").serveCommand,
  sync: () => require("./sync.ts").sync,
  "git-fallback": () => require("./git-fallback.ts").gitFallback,
};

export const COMMAND_NAMES: readonly string[] = Object.keys(COMMANDS);
