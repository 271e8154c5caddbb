// What setup has to know of a shell's language, to find its way through start-up files without running them.
import type { Sourcing } from "../../import/zsh/start-up-reading.ts";
import type { Environment } from "../../system/environment.ts";

/** A simple command, a pipeline or a test, with its offsets in the file. */
export interface Command {
  start: number;
  end: number;
  text: string;
  /** Whether it is outside every block and list of conditions, so that nothing breaks when it is taken out. */
  isTopLevel: boolean;
  /** The function whose definition holds it. */
  functionName?: string;
}

/** What a shell reads as it starts. */
export interface Trail {
  files: readonly string[];
  sourcings: readonly Sourcing[];
  /** The files that a pattern matched. */
  globbed: ReadonlySet<string>;
  /** The path that a variable holds in the end, if that is known. */
  pathIn: (name: string) => string | undefined;
}

export type ReadFile = (path: string) => string | undefined;

export interface Language {
  commands: (text: string) => Command[];
  /**
   * Follows the files that these load. `folder` holds the start-up file. The first trail is that of this terminal, and
   * any other is what a different one might load.
   */
  follow: (paths: readonly string[], read: ReadFile, env: Environment, folder: string) => [Trail, ...Trail[]];
  /** Matches a command that loads a file, and captures how the file is spelled. */
  source: RegExp;
  /** A command that does nothing, and succeeds. */
  nothing: string;
  /** A condition that holds when this program is installed. */
  isInstalled?: (program: string) => string;
  /** In place of `isInstalled`: rewrites a command's tests for Starship as tests for the program at `path`. */
  rewriteLookups?: (command: string, path: string) => string;
}
