import type { Environment } from "../system/environment.ts";
import { type Encoding, traitsOf } from "./shells.ts";
import { parseToggled } from "./toggled.ts";

export type Keymap = "insert" | "normal" | "visual" | "replace" | "replace_one";

/** All that is known of the shell at one prompt. Plain JSON, so that it can be handed to another process. */
export interface Request {
  /** The shell's logical path: absolute, with symbolic links as the user typed them. It may no longer exist. */
  directory: string;
  /** Whether the shell's folder was replaced: `directory` then names another folder, which must not be read. */
  isReplaced?: boolean;
  /** The shell's process, when it is known. */
  shellPid?: number;
  /** The path to show for the folder, when the caller's name for it does not lead to `directory`. */
  shownDirectory?: string;
  env: Environment;
  /** The reader of the output, which decides how it is encoded. */
  shell: Encoding;
  status: number;
  pipestatus: readonly number[];
  /** Milliseconds that the last command took; undefined when none ran. */
  duration?: number;
  /** The last command line, if the shell reports it. */
  lastCommand?: string;
  jobs: number;
  keymap: Keymap;
  width: number;
  /** Whether `width` is only a default. Lines are then not shortened to fit it. */
  widthGuessed: boolean;
  /** Cells that the shell leaves empty after the right prompt. */
  rightIndent: number;
  /** Milliseconds since the epoch. */
  now: number;
  configFile?: string;
  historyNumber?: number;
  /** Whether the shell itself reads text as UTF-8; undefined when it did not say. */
  utf8?: boolean;
  /** zsh's named directories. */
  namedDirectories: Readonly<Record<string, string>>;
  /** The folders that `pushd` has stacked. */
  directoryStack: readonly string[];
  /** The results of the shell's own functions, variables and prompt escapes, by segment name. */
  shellValues: Readonly<Record<string, string>>;
  /** The commands on the line being typed. */
  typedCommands: readonly string[];
  /** Segments switched the other way with `prompt toggle`. */
  toggled: readonly string[];
  /** Standard input, for the segments that declare `readsInput`. */
  input?: string;
}

const WIDEST = 10_000;

const KEYMAPS: Readonly<Record<string, Keymap>> = {
  vicmd: "normal",
  normal: "normal",
  visual: "visual",
  vivis: "visual",
  replace: "replace",
  replace_one: "replace_one",
};

/** The vi mode that a shell means by its own name for a keymap. */
export function parseKeymap(name: string, shell: Encoding): Keymap {
  if (name === "default") return traitsOf(shell)?.defaultKeymap ?? "insert";
  return (Object.hasOwn(KEYMAPS, name) && KEYMAPS[name]) || "insert";
}

export function makeRequest(known: Pick<Request, "directory" | "env"> & Partial<Request>): Request {
  return {
    shell: "ansi",
    status: 0,
    pipestatus: [],
    jobs: 0,
    keymap: "insert",
    rightIndent: 1,
    now: Date.now(),
    namedDirectories: {},
    shellValues: {},
    typedCommands: [],
    directoryStack: [],
    toggled: parseToggled(known.env.PROMPT_TOGGLED),
    widthGuessed: !known.width,
    ...known,
    width: Math.min(WIDEST, known.width || 80),
  };
}
