// A shell's start-up files with the changes that are planned for them. Nothing is written until all of it is checked.

import { expandGlob } from "../import/zsh/machine.ts";
import type { Sourcing } from "../import/zsh/start-up-reading.ts";
import { SHELL_TRAITS, type Shell } from "../request/shells.ts";
import { decodeText } from "../system/documents/decode.ts";
import { type Environment, homeFolder } from "../system/environment.ts";
import { isFile, isWritable, readBytes, realPath, stat } from "../system/files/files.ts";
import { basename, dirname, join } from "../system/files/paths.ts";
import { MIB } from "../system/limits.ts";
import type { Command, ReadFile, Trail } from "./languages/language.ts";
import { pluginLists } from "./plugin-lists.ts";
import { scriptsOfPlugins } from "./plugin-scripts.ts";
import { type RcFile, readRcFile, withContent } from "./rc-file.ts";
import { START_UP } from "./start-up.ts";

/** A system's files, which are not changed even by root. */
const SYSTEM_FOLDER = /^\/(usr(?!\/home\/)|etc|nix|opt\/homebrew|home\/linuxbrew)\//;

export interface LoadedFile extends RcFile {
  commands: Command[];
  sourcings: Sourcing[];
  /** Whether the shell runs it here. A list of plugins is not run, nor is a file that only another system loads. */
  isRun: boolean;
  /** Whether a pattern loads it, which would match a backup beside it too. */
  isGlobbed: boolean;
  isEditable: boolean;
}

interface Survey {
  entries: string[];
  trail: Trail;
  files: LoadedFile[];
}

export type Change = readonly [before: RcFile, after: RcFile];

const identityOf = (path: string): string => realPath(path) ?? path;

export const decoded = (content: string): string => decodeText(Buffer.from(content, "latin1"));
export const encoded = (text: string): string => Buffer.from(text).toString("latin1");

export class Draft {
  private survey?: Survey;

  private constructor(
    private readonly original: RcFile,
    readonly env: Environment,
    /** The files that are to change, by their real paths. */
    private readonly planned: ReadonlyMap<string, Change>,
  ) {}

  static of(shell: Shell, env: Environment): Draft {
    return new Draft(readRcFile(shell, env), env, new Map());
  }

  get shell(): Shell {
    return this.original.shell;
  }

  get home(): string {
    return homeFolder(this.env) ?? "/";
  }

  /** The start-up file. */
  get rc(): RcFile {
    return this.planned.get(identityOf(this.original.path))?.[1] ?? this.original;
  }

  /** Every file that the shell may load, and the lists of its plugin managers. */
  get files(): LoadedFile[] {
    return this.surveyed().files;
  }

  get trail(): Trail {
    return this.surveyed().trail;
  }

  get changes(): Change[] {
    return [...this.planned.values()].filter(([before, after]) => before.content !== after.content);
  }

  /** The files that are read without a `source`, by the shell or a plugin manager. */
  get entries(): string[] {
    return this.surveyed().entries;
  }

  readonly read: ReadFile = (path) => {
    const content = this.contentOf(path);
    return content === undefined ? undefined : decoded(content);
  };

  contentOf(path: string): string | undefined {
    const planned = this.planned.get(identityOf(path))?.[1].content;
    const found = stat(path);
    return planned ?? (found?.isFile() && found.size <= MIB ? readBytes(path)?.toString("latin1") : undefined);
  }

  with(path: string, content: string): Draft {
    const key = identityOf(path);
    const before = this.planned.get(key)?.[0] ?? withContent({ ...this.original, path }, this.contentOf(path) ?? "");
    if (content === (this.planned.get(key)?.[1] ?? before).content) return this;
    return new Draft(this.original, this.env, new Map(this.planned).set(key, [before, withContent(before, content)]));
  }

  /** The trails of a shell that starts by reading these files. */
  follow(paths: readonly string[]): [Trail, ...Trail[]] {
    return START_UP[this.shell].language.follow(paths, this.read, this.env, dirname(this.original.path));
  }

  private surveyed(): Survey {
    if (this.survey) return this.survey;
    const first = this.surveyFrom(this.shellsOwnFiles());
    const more = scriptsOfPlugins(first.files, this).filter((path) => !first.trail.files.includes(path));
    this.survey = more.length === 0 ? first : this.surveyFrom([...first.entries, ...more]);
    return this.survey;
  }

  private shellsOwnFiles(): string[] {
    return START_UP[this.shell].entries(this.original.path, this.home, this.env).flatMap((path) => {
      // Only the last part can be a pattern.
      const folder = dirname(path).replace(/[*?[]/g, "[$&]");
      return basename(path).includes("*") ? expandGlob(join(folder, basename(path))) : path;
    });
  }

  private surveyFrom(entries: string[]): Survey {
    const trails = this.follow(entries);
    const [trail] = trails;
    const paths = new Set([this.original.path, ...trails.flatMap(({ files }) => files)]);
    const scripts = [...paths].map((path) => this.load(path, trails));
    const lists = SHELL_TRAITS[this.shell].loadsZshThemes ? pluginLists(this, scripts, trail) : [];
    const all = [...scripts, ...lists.filter(isFile).map((path) => this.load(path, trails))];
    const files = [...Map.groupBy(all, ({ path }) => identityOf(path)).values()].flatMap((same) => same.slice(0, 1));
    return { entries, trail, files };
  }

  private load(path: string, trails: readonly [Trail, ...Trail[]]): LoadedFile {
    const content = this.contentOf(path) ?? "";
    const isRc = path === this.original.path;
    return {
      ...withContent({ ...this.original, path }, content),
      commands: path.endsWith(".toml") ? [] : START_UP[this.shell].language.commands(content),
      sourcings: trails.flatMap(({ sourcings }) => sourcings.filter(({ file }) => file === path)),
      isRun: isRc || trails[0].files.includes(path),
      isGlobbed: trails.some(({ globbed }) => globbed.has(path)),
      // A start-up file that is read-only is refused later, with the change to make.
      isEditable: isRc || (isWritable(path) && !SYSTEM_FOLDER.test(identityOf(path))),
    };
  }
}

/** The files that a command sources, by itself or through a function. Undefined stands for one that is unknown. */
export function sourcedBy({ text }: Pick<Command, "text">, { sourcings }: LoadedFile): (string | undefined)[] {
  const paths = sourcings.filter(({ command }) => command === decoded(text)).map(({ path }) => path);
  return paths.some(Boolean) ? [...new Set(paths.filter(Boolean))] : paths.slice(0, 1);
}
