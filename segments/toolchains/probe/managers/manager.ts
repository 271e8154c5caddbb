import type { Context } from "../../../../src/context/context.ts";
import type { Environment } from "../../../../src/system/environment.ts";

/** A program on PATH, which may be a version manager's stand-in for the real one. */
export interface Candidate {
  name: string;
  /** The entry of PATH that holds it. */
  folder: string;
  path: string;
  /** The path with its links resolved. */
  target: string;
  /** The program's text, when it is a script. */
  script: string | undefined;
}

export interface Installed {
  program: string;
  /** The name under which it was selected. */
  pin?: string;
  /** Passes the selection on, since the program does not run in the project. */
  env?: Environment;
  /** Files for it to find in its working folder. Nothing in them may come unchecked from the project. */
  staged?: Readonly<Record<string, string>>;
  /** Other files and folders that decide what it answers. */
  watched?: readonly string[];
}

/** A selection with no program to ask. A project's own program is never run, but its files may record its version. */
export type Unasked = { missing: string } | { recorded: string | undefined };

export type Selection = Installed | Unasked;

/** The manager leaves the tool to the rest of PATH. */
export const FURTHER_ON_PATH = "further on PATH";

/** Works out from files alone what a stand-in would run here. Gives nothing for a program that is not its own. */
export type Manager = (context: Context, candidate: Candidate) => Selection | typeof FURTHER_ON_PATH | undefined;
