// A config is a stack of layers: for each file, those that it extends, its own keys, then its `[[when]]` tables.

import type { Request } from "../src/request/request.ts";
import { valueAt } from "../src/system/documents/documents.ts";
import { mergeTables, pick, type Table } from "../src/system/documents/tables.ts";
import { realPath, stat } from "../src/system/files/files.ts";
import { dirname, expandHome, resolve } from "../src/system/files/paths.ts";
import { didYouMean } from "../src/system/suggest.ts";
import type { ConfigSource, SegmentCatalog } from "./config.ts";
import { type Document, parseConfigText, readConfigFile } from "./document.ts";
import { type KeyPath, type Report, readPart, TEXT_LIST } from "./options.ts";
import { DEFAULT_DIGEST, DEFAULT_VALUES } from "./presets/default.precomputed.ts";
import { keyProblem, type Location, type Problem, type ProblemKind } from "./problem.ts";

const MAX_FILES = 64;
const TOO_MANY = `a config may be made of at most ${MAX_FILES} files`;

/** Gives the current branch. It is called only for a condition that needs it. */
export type BranchReader = () => string | undefined;

export interface Layer {
  document: Document;
  /** The path of the layer's table in the document. */
  prefix: KeyPath;
  values: Table;
  /** The conditions of a `[[when]]`. Other layers always apply. */
  applies?: (request: Request, branchOf?: BranchReader) => boolean;
  /** The name of a condition that keeps a `[[when]]` from applying, or "" for one that is off because of a mistake. */
  unmet?: (request: Request, branchOf?: BranchReader) => string | undefined;
}

/** Reads a config and all that it extends. */
export class Stack {
  layers: Layer[] = [];
  readonly problems: Problem[] = [];
  readonly documents: Document[] = [];
  readonly path: string | undefined;
  /** Whether an `extends` has failed to give the look that it asked for. */
  private lacksBase = false;

  /** With no file, the stack holds a preset. */
  constructor(
    file: Document | undefined,
    private readonly home: string | undefined,
    readonly catalog: SegmentCatalog,
    preset = "default",
  ) {
    this.path = file?.name;
    if (file) this.add(file, []);
    if (this.layers.length === 0) this.add(presetDocument(preset), []);
    else if (this.lacksBase && !this.documents.some((document) => document.preset)) {
      // With no base the look would be Starship's, which needs a Nerd Font.
      this.layers.unshift({ document: presetDocument("default"), prefix: [], values: DEFAULT_VALUES });
    }
  }

  /** Whether a file that is there, or the config itself, could not be read whole. */
  get broken(): boolean {
    return this.documents.some((document) => !document.values);
  }

  private add(document: Document, chain: readonly Document[]): void {
    this.documents.push(document);
    this.problems.push(...document.problems);
    const { values } = document;
    if (!values) return;
    const report: Report = (objection, path = [], kind = "wrong-value") => {
      this.problems.push(keyProblem(kind, locateIn(document, path), String(objection)));
    };
    if (values.extends !== undefined) this.addBases(values.extends, [...chain, document], report);
    const isPlain = values.extends === undefined && values.when === undefined;
    const own = isPlain ? values : pick(values, (key) => key !== "extends" && key !== "when");
    this.layers.push({ document, prefix: [], values: own });
    if (values.when !== undefined)
      this.layers.push(...require<typeof import("./when.ts")>("./when.ts").whenLayers(document, this.catalog, report));
  }

  /** Adds all that an `extends` names. `chain` ends in the document that holds it. */
  private addBases(written: unknown, chain: readonly Document[], report: Report): void {
    const [layersBefore, problemsBefore] = [this.layers.length, this.problems.length];
    const names = readPart(TEXT_LIST, written, "extends", report) ?? [];
    if (names.length > MAX_FILES) report(TOO_MANY, ["extends"]);
    for (const name of names.slice(0, MAX_FILES)) {
      const [kind, reason] = this.addBase(name, chain) ?? [];
      if (reason) report(reason, ["extends"], kind);
      this.lacksBase ||= kind === "unknown-name";
    }
    this.lacksBase ||= this.layers.length === layersBefore && this.problems.length > problemsBefore;
  }

  /** Adds a preset or a file, or says why it cannot. */
  private addBase(name: string, chain: readonly Document[]): [kind: ProblemKind, reason: string] | undefined {
    if (this.documents.length >= MAX_FILES) return ["wrong-value", TOO_MANY];
    let document: Document;
    if (name.includes("/") || name.endsWith(".toml")) {
      const candidates = this.pathsFor(name, chain.at(-1)?.name ?? "/");
      const path = candidates.find((candidate) => stat(candidate));
      if (!path) return ["file", `there is no file ${candidates[0]}`];
      document = readConfigFile(path);
    } else if (Object.hasOwn(presets(), name)) document = presetDocument(name);
    else {
      const advice =
        require<typeof import("./slips.ts")>("./slips.ts").slipInPreset(name) ||
        didYouMean(name, Object.keys(presets())) ||
        '; a path holds a "/" or ends in ".toml", and "prompt preset" lists the presets';
      return ["unknown-name", `there is no preset "${name}"${advice}`];
    }
    const start = chain.findIndex((each) => identify(each) === identify(document));
    if (start >= 0) {
      const cycle = [...chain.slice(start), document].map((each) => each.name);
      return ["wrong-value", `a cycle: ${cycle.join(" extends ")}`];
    }
    this.add(document, chain);
    return undefined;
  }

  /** Where an extended file may be: beside the file that names it, or that link's target. Never the current folder. */
  private pathsFor(name: string, from: string): string[] {
    const path = expandHome(name, this.home);
    return [...new Set([from, realPath(from) ?? from].map((file) => resolve("/", dirname(file), path)))];
  }
}

function presets(): Readonly<Record<string, string>> {
  return require<typeof import("./presets/index.ts")>("./presets/index.ts").PRESETS;
}

function presetDocument(name: string): Document {
  if (name !== "default") return { ...parseConfigText(`preset ${name}`, presets()[name] ?? ""), preset: name };
  return {
    name: "preset default",
    preset: name,
    text: DEFAULT_DIGEST,
    values: DEFAULT_VALUES,
    problems: [],
    lineOf: () => undefined,
  };
}

function identify({ name }: Document): string {
  return (name.startsWith("/") && realPath(name)) || name;
}

/** The layer whose value for a key wins. */
export function layerThatSets(layers: readonly Layer[], path: KeyPath): Layer | undefined {
  return layers.findLast(({ values }) => valueAt(values, ...path) !== undefined);
}

function locateIn({ name, preset, lineOf }: Document, path: KeyPath): Location {
  return { file: name, preset, line: lineOf(path), path };
}

/** The values of the layers that apply, each laid over those before it. */
export function flatten(applied: readonly Layer[]): Pick<ConfigSource, "values" | "applied" | "locate"> {
  return {
    values: applied.map((layer) => layer.values).reduce(mergeTables),
    applied,
    locate: (path) => {
      const { document, prefix } = layerThatSets(applied, path) ?? (applied.at(-1) as Layer);
      return locateIn(document, [...prefix, ...path]);
    },
  };
}
