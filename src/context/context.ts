import type { Config } from "../../config/config.ts";
import type { Variables } from "../format/value.ts";
import type { Request } from "../request/request.ts";
import { type Environment, homeFolder } from "../system/environment.ts";
import { isDirectory, isFile, readText, realPath } from "../system/files/files.ts";
import { Inputs } from "../system/files/inputs.ts";
import { ancestors, join, matchesPath, resolve } from "../system/files/paths.ts";
import { currentInputs, record } from "../system/files/recording.ts";
import { findExecutable } from "../system/processes/executables.ts";
import { type Finished, type RunOptions, startDetached, startProcess } from "../system/processes/processes.ts";
import { Recent } from "../system/recent.ts";
import { Cache, type CacheEntry } from "./cache.ts";
import { type Detection, type Listing, listFolder } from "./listing.ts";
import { Scope } from "./scope.ts";

/** What is worked out once for a request, however many segments ask. */
export type SharedResults = Map<string, { value: unknown; inputs?: Inputs; scope?: Scope }>;

export interface RequestState {
  request: Request;
  config: Config;
  sharedResults: SharedResults;
  /** True in the resident, where state kept between requests pays off and later replies can follow. */
  resident: boolean;
}

/** What a segment says of its result, besides its variables. */
export interface JobNotes {
  place?: string;
  provisional?: Variables;
  partial?: Variables;
  /** Has the prompt drawn again while the segment is still running. */
  onPartial?: () => void;
  hiddenWhenOverdue?: boolean;
  lastSeen?: Variables;
  cached?: boolean;
  minimumTimeout?: number;
  isExpectedQuick?: boolean;
  leastMs?: number;
  explanations?: string[];
}

const remembered = new Recent<string, CacheEntry<unknown> & { isOnDisk: boolean }>(512);

export function forgetRemembered(): void {
  remembered.clear();
}

/** All that a segment may use: the request, the config, files and commands. */
export class Context {
  readonly request: Request;
  readonly config: Config;
  readonly env: Environment;

  constructor(
    private readonly requestState: RequestState,
    /** The segment's full name, such as `custom.build`. */
    readonly name: string,
    private readonly scope: Scope = new Scope(() => name),
    private readonly notes: JobNotes = {},
  ) {
    this.request = requestState.request;
    this.config = requestState.config;
    this.env = requestState.request.env;
  }

  get resident(): boolean {
    return this.requestState.resident;
  }

  get home(): string | undefined {
    return homeFolder(this.env);
  }

  /** The current folder with its symbolic links resolved; nothing when it has been removed. */
  get physicalDirectory(): string | undefined {
    return this.once("physical directory", () => realPath(this.lookupPath));
  }

  /** The path through which the current folder is read. For a folder that has been replaced, it leads nowhere. */
  private get lookupPath(): string {
    return this.request.isReplaced ? "/dev/null/replaced" : this.request.directory;
  }

  get cache(): Cache {
    return this.once("cache", () => new Cache(this.env));
  }

  /** The same segment's context, as if the shell stood in another folder. */
  at(directory: string): Context {
    const sharedResults = this.once<SharedResults>(`results in ${directory}`, () => new Map());
    const state = { ...this.requestState, request: { ...this.request, directory }, sharedResults };
    return new Context(state, this.name, this.scope, this.notes);
  }

  /** Whether the current folder is in or below one that matches a glob. */
  isIn(globs: readonly string[]): boolean {
    if (globs.length === 0) return false;
    return [this.request.directory, this.physicalDirectory].some((path) => path && matchesPath(path, globs, this.home));
  }

  /** Reads a file, relative to the current folder. */
  read(path: string, limit?: number): string | undefined {
    return readText(resolve(this.lookupPath, path), limit);
  }

  /** The path of the nearest file with one of these names, here or above. */
  findUp(...names: string[]): string | undefined {
    for (const folder of this.physicalDirectory ? ancestors(this.physicalDirectory) : []) {
      for (const name of names) if (isFile(join(folder, name))) return join(folder, name);
    }
    return undefined;
  }

  /** The current folder's entries, unless it is too large to list without waiting. */
  get quickListing(): Listing | undefined {
    const listed = this.listed;
    return typeof listed === "function" ? undefined : listed;
  }

  listing(): Promise<Listing> {
    const listed = this.listed;
    if (typeof listed !== "function") return Promise.resolve(listed);
    return this.shared(`listing ${this.request.directory}`, (own) => own.admit().then(listed));
  }

  private get listed(): ReturnType<typeof listFolder> {
    return this.once("listing", () => listFolder(this.lookupPath, this.config.root.follow_symlinks));
  }

  async detects(detection: Detection): Promise<boolean> {
    return (await this.listing()).matches(detection);
  }

  /** The path of a program, never one found through a relative PATH entry. */
  which(name: string): string | undefined {
    return this.once(`which ${name}`, () => findExecutable(name, this.env));
  }

  /**
   * Runs a command, by default in the current folder, with `options.env` laid over the shell's environment. Gives
   * nothing when the program is not installed, and throws when its output passes the limit.
   */
  async run(command: readonly string[], options: Partial<RunOptions> = {}): Promise<Finished | undefined> {
    const program = this.which(command[0] ?? "");
    if (!program) return undefined;
    await this.admit();
    const directory = options.directory ?? (isDirectory(this.lookupPath) ? this.request.directory : "/");
    const env = { ...this.env, PWD: directory, ...options.env };
    const running = startProcess([program, ...command.slice(1)], { ...options, directory, env });
    const forget = this.scope.onEnd(running.end);
    const finished = await running.finished.finally(forget);
    await this.admit(); // The output of a command that was cut short must not be taken for an answer.
    return finished;
  }

  /** Starts a command for its effect, from `afterCommand`. It is not ended with the prompt, and its output is dropped. */
  launch([name = "", ...args]: readonly string[]): Promise<unknown> | undefined {
    const program = this.which(name);
    return program === undefined ? undefined : startDetached([program, ...args], this.env);
  }

  /** Waits for this segment's turn. Await it before slow work that is not a command. */
  admit(): Promise<void> {
    return this.scope.admit();
  }

  /** Calls back when the work is over or no longer needed, as at a timeout. */
  onEnd(cleanup: () => void): void {
    this.scope.onEnd(cleanup);
  }

  /** Adds a condition for reusing the result of a segment that depends on files, besides those files being unchanged. */
  validWhile(stillHolds: () => boolean): void {
    currentInputs()?.addCondition(stillHolds);
  }

  /** Computes a value once for the request. */
  once<T>(key: string, compute: () => T): T {
    return this.share(key, compute).value as T;
  }

  /**
   * Does slow work once for the request, for as long as any segment waits for it. `compute` must use the context it
   * is given. Across requests, work under one key runs one at a time, so the key should name the place.
   */
  shared<T>(key: string, compute: (context: Context) => Promise<T>): Promise<T> {
    const scope = this.requestState.sharedResults.get(key)?.scope ?? new Scope(() => key);
    const start = (): Promise<T> => {
      const work = compute(new Context(this.requestState, this.name, scope));
      const end = (): void => scope.end();
      work.then(end, end);
      return work;
    };
    const { value } = this.share(key, start, scope);
    this.scope.hold(scope);
    return value as Promise<T>;
  }

  /** Gives the request's one result for a key. The caller comes to depend on the files that it was made from. */
  private share(key: string, compute: () => unknown, scope?: Scope): { value: unknown } {
    const { sharedResults, resident } = this.requestState;
    const known = sharedResults.get(key);
    const inputs = known || !resident ? known?.inputs : new Inputs();
    if (inputs) currentInputs()?.include(inputs);
    if (known) return known;
    const result = { value: record(inputs, compute), inputs, scope };
    sharedResults.set(key, result);
    return result;
  }

  /**
   * Keeps a result across prompts and shells, for `maxAge` ms or for ever. The key must hold all that the result
   * depends on. `undefined` is not kept.
   */
  async remember<T>(key: string, compute: () => Promise<T>, maxAge: number = Number.POSITIVE_INFINITY): Promise<T> {
    if (!this.config.root.cache) return compute();
    const isFresh = (entry?: CacheEntry<unknown>): boolean => !!entry && Math.abs(Date.now() - entry.written) < maxAge;
    const inMemory = `${this.cache.folder}\0${key}`;
    let entry = remembered.get(inMemory);
    // To remove the cache's folder is to forget.
    if (!isFresh(entry) || (entry?.isOnDisk && !this.cache.has(key))) {
      const stored = this.cache.read(key);
      entry = stored && { ...stored, isOnDisk: true };
    }
    if (entry && isFresh(entry)) {
      this.notes.cached = true;
      this.validWhile(() => isFresh(entry));
      return remembered.set(inMemory, entry).value as T;
    }
    const value = await compute();
    if (value !== undefined)
      remembered.set(inMemory, { value, written: Date.now(), isOnDisk: this.cache.write(key, value) });
    return value;
  }

  /**
   * Names the place that the result is about, such as a repository and branch; by default it is the current folder.
   * While the segment is late, only a value from the same place stands in. Call it before any slow work.
   */
  locate(place: string): void {
    this.notes.place = place;
  }

  /** Sets what to show when the segment fails, or is late and has no last value. */
  provisional(variables: Variables): void {
    this.notes.provisional = variables;
  }

  /** Shows the part of the result that is known, while the rest is late. What `describe` explains is dropped. */
  showPartial(describe: (context: Context) => Variables): void {
    this.notes.partial = describe(new Context(this.requestState, this.name, this.scope));
    this.notes.onPartial?.();
  }

  /** Makes the prompt wait for this run, though the last ones were slow. Call it before any slow work. */
  expectQuick(): void {
    this.notes.isExpectedQuick = true;
  }

  /** Says how long this run takes at least, so that a prompt with a shorter budget does not wait. Call it before any slow work. */
  expectAtLeast(ms: number): void {
    this.notes.leastMs = ms;
  }

  /** Allows this run at least so many milliseconds, unless the segment has a `timeout` of its own. */
  needsTime(ms: number): void {
    this.notes.minimumTimeout = ms;
  }

  /**
   * Marks a result, such as "clean", that must not stand in for an overdue one, even dimmed. Where the prompt cannot be
   * repainted, `lastSeen` stands in; it must look unlike a result that is known.
   */
  hideWhenOverdue(lastSeen?: Variables): void {
    this.notes.lastSeen = lastSeen;
    this.notes.hiddenWhenOverdue = true;
  }

  /** Adds a line to `prompt explain`: what a symbol now shown means, or why something is unknown. */
  explain(line: string): void {
    this.notes.explanations ??= [];
    this.notes.explanations.push(line);
  }
}
