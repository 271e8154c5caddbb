// A config is a stack of layers: for each file, those that it extends, its own keys, then its `[[when]]` tables.

import type { Request } from "../src/request/request.ts";
import { valueAt } from "../src/system/documents/documents.ts";
import { mergeTables, pick, type Table } from "../src/system/documents/tables.ts";
import { realPath, stat } from "../src/system/files/files.ts";
import { dirname, expandHome, resolve } from "../src/system/files/paths.ts";
import { didYouMean } from "../src/system/suggest.ts";
import type { ConfigSource } from "./config.ts";
import { type Document, parseConfigText, readConfigFile } from "./document.ts";
import { type KeyPath, readPart, TEXT_LIST } from "./options.ts";
import { DEFAULT_DIGEST, DEFAULT_VALUES } from "./presets/default.precomputed.ts";
import { keyProblem, type Problem } from "./problem.ts";

const MAX_FILES = 64;
const TOO_MANY = `a config may be made of at most ${MAX_FILES} files`;

export interface Layer {
  document: Document;
  /** Where its values stand in the document. */
  prefix: KeyPath;
  values: Table;
  /** Only a `[[when]]` has one. */
  applies?: (request: Request) => boolean;
}

/** Reads a config and all that it extends. */
export class Stack {
  layers: Layer[] = [];
  readonly problems: Problem[] = [];
  readonly documents: Document[] = [];
  readonly path: string | undefined;

  /** With no file, it holds a preset. */
  constructor(
    file: Document | undefined,
    private readonly home: string | undefined,
    preset = "default",
  ) {
    this.path = file?.name;
    if (file) this.add(file, []);
    if (this.layers.length === 0) this.add(presetDocument(preset), []);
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
    const complain = (message: string, path: KeyPath): void => {
      this.problems.push(keyProblem(document.name, document.lineOf(path), path, message));
    };
    if (values.extends !== undefined) {
      const report = (objection: unknown, path: KeyPath = []): void => complain(String(objection), path);
      const names = readPart(TEXT_LIST, values.extends, "extends", report) ?? [];
      if (names.length > MAX_FILES) complain(TOO_MANY, ["extends"]);
      for (const name of names.slice(0, MAX_FILES)) {
        const failure = this.extend(name, [...chain, document]);
        if (failure) complain(failure, ["extends"]);
      }
    }
    const isPlain = values.extends === undefined && values.when === undefined;
    const own = isPlain ? values : pick(values, (key) => key !== "extends" && key !== "when");
    this.layers.push({ document, prefix: [], values: own });
    if (values.when !== undefined)
      this.layers.push(...require<typeof import("./when.ts")>("./when.ts").whenLayers(document, complain));
  }

  /** Gives the reason when it cannot. */
  private extend(name: string, chain: readonly Document[]): string | undefined {
    if (this.documents.length >= MAX_FILES) return TOO_MANY;
    let document: Document;
    if (name.includes("/") || name.endsWith(".toml")) {
      const candidates = this.pathsFor(name, chain.at(-1)?.name ?? "/");
      const path = candidates.find((candidate) => stat(candidate));
      if (!path) return `there is no file ${candidates[0]}`;
      document = readConfigFile(path);
    } else if (Object.hasOwn(presets(), name)) document = presetDocument(name);
    else {
      const advice = didYouMean(name, Object.keys(presets())) || '; a path holds a "/" or ends in ".toml"';
      return `there is no preset "${name}"${advice}`;
    }
    const start = chain.findIndex((each) => identify(each) === identify(document));
    if (start >= 0) return `a cycle: ${[...chain.slice(start), document].map((each) => each.name).join(" extends ")}`;
    this.add(document, chain);
    return undefined;
  }

  /** Beside the file that names it and, when that is a symbolic link, beside its target. Never the current folder. */
  private pathsFor(name: string, from: string): string[] {
    const path = expandHome(name, this.home);
    return [...new Set([from, realPath(from) ?? from].map((file) => resolve("/", dirname(file), path)))];
  }
}

function presets(): Readonly<Record<string, string>> {
  return require<typeof import("./presets/index.ts")>("./presets/index.ts").PRESETS;
}

function presetDocument(name: string): Document {
  if (name !== "default") return parseConfigText(`preset ${name}`, presets()[name] ?? "");
  return {
    name: "preset default",
    text: DEFAULT_DIGEST,
    values: DEFAULT_VALUES,
    problems: [],
    lineOf: () => undefined,
  };
}

function identify({ name }: Document): string {
  return (name.startsWith("/") && realPath(name)) || name;
}

/** The values of these layers, each laid over those before it. */
export function flatten(layers: readonly Layer[]): Pick<ConfigSource, "values" | "locate"> {
  return {
    values: layers.map((layer) => layer.values).reduce(mergeTables),
    locate: (path) => {
      const layer = layers.findLast(({ values }) => valueAt(values, ...path) !== undefined) ?? (layers.at(-1) as Layer);
      return { file: layer.document.name, line: layer.document.lineOf([...layer.prefix, ...path]) };
    },
  };
}
