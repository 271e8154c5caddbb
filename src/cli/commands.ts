import type { Command } from "./command.ts";

/** Every command, in the order of the help. Each is loaded only when run. */
export const COMMANDS: Readonly<Record<string, () => Command>> = {
  // Getting started
  setup: () => require<typeof import("./setup.ts")>("./setup.ts").setup,
  configure: () => require<typeof import("./configure.ts")>("./configure.ts").configure,
  preset: () => require<typeof import("./preset.ts")>("./preset.ts").preset,
  config: () => require<typeof import("./config.ts")>("./config.ts").configCommand,
  explain: () => require<typeof import("./explain.ts")>("./explain.ts").explain,
  doctor: () => require<typeof import("./doctor.ts")>("./doctor.ts").doctor,

  // Now and then
  toggle: () => require<typeof import("./toggle.ts")>("./toggle.ts").toggle,
  import: () => require<typeof import("./import.ts")>("./import.ts").importCommand,
  palette: () => require<typeof import("./palette.ts")>("./palette.ts").palette,
  completions: () => require<typeof import("./completions.ts")>("./completions.ts").completions,
  man: () => require<typeof import("./man.ts")>("./man.ts").man,
  export: () => require<typeof import("./export.ts")>("./export.ts").exportCommand,

  // For shells, scripts and other programs
  init: () => require<typeof import("./init.ts")>("./init.ts").init,
  print: () => require<typeof import("./print.ts")>("./print.ts").print,
  module: () => require<typeof import("./module.ts")>("./module.ts").moduleCommand,
  statusline: () => require<typeof import("./statusline.ts")>("./statusline.ts").statusline,
  hg: () => require<typeof import("./hg.ts")>("./hg.ts").hgCommand,

  // Internal
  "ask-forge": () => require<typeof import("./ask-forge.ts")>("./ask-forge.ts").askForge,
  "config-words": () => require<typeof import("./config-words.ts")>("./config-words.ts").configWords,
  finish: () => require<typeof import("./finish.ts")>("./finish.ts").finish,
  // Shells that are already running call it by this name.
  frame: () => require<typeof import("./frame.ts")>("./frame.ts").frameCommand,
  serve: () => require<typeof import("./serve.ts")>("./serve.ts").serveCommand,
  sync: () => require<typeof import("./sync.ts")>("./sync.ts").sync,
  "git-fallback": () => require<typeof import("./git-fallback.ts")>("./git-fallback.ts").gitFallback,
  "git-keeper": () => require<typeof import("./git-keeper.ts")>("./git-keeper.ts").gitKeeper,
  "git-lfs-pointer": () => require<typeof import("./git-lfs-pointer.ts")>("./git-lfs-pointer.ts").gitLfsPointer,
};

export const COMMAND_NAMES: readonly string[] = Object.keys(COMMANDS);
