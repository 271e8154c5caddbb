import type { Request } from "../src/request/request.ts";
import { type Environment, homeFolder, xdgFolder } from "../src/system/environment.ts";
import { FileCache } from "../src/system/files/file-cache.ts";
import { stat } from "../src/system/files/files.ts";
import { expandHome, isAbsolute, join } from "../src/system/files/paths.ts";
import { Recent } from "../src/system/recent.ts";
import { Config, type SegmentCatalog } from "./config.ts";
import { type Document, parseConfigText, readConfigFile } from "./document.ts";
import { type BranchReader, flatten, type Layer, Stack } from "./layers.ts";
import type { Problem } from "./problem.ts";
import { namedStarshipFile, starshipOrigin } from "./starship-file.ts";

interface Loaded {
  stack: Stack;
  identity: string;
  /** A config for each set of `[[when]]` tables that has applied. */
  configs: Recent<string, Config>;
}

const loadedFiles = new FileCache<Loaded>(1);
let last: Loaded | undefined;
let lastGood: Stack | undefined;

/** The places of the config file, in order. A relative path is skipped: it would be read from the visited folder. */
export function configCandidates(env: Environment): string[] {
  const home = homeFolder(env);
  const configHome = xdgFolder(env, "CONFIG");
  return [
    env.PROMPT_CONFIG,
    configHome && join(configHome, "prompt/config.toml"),
    env.STARSHIP_CONFIG,
    home && join(home, ".config/starship.toml"),
  ]
    .map((path) => expandHome(path ?? "", home))
    .filter(isAbsolute);
}

/** The user's config file, when there is one. As for Starship, the search ends at `STARSHIP_CONFIG`, there or not. */
export function findConfigFile(env: Environment, chosen?: string): string | undefined {
  return chosen || configCandidates(env).find((path) => stat(path) || path === namedStarshipFile(env));
}

/** A `STARSHIP_CONFIG` that is missing stands for an empty file, which gives Starship's defaults. */
function readMainFile(path: string, isNamedForStarship: boolean): Document {
  if (!isNamedForStarship || stat(path)) return readConfigFile(path);
  const message = "STARSHIP_CONFIG names this file, which does not exist, so Starship's defaults apply";
  return { ...parseConfigText(path, ""), problems: [{ kind: "file", file: path, path: [], message, quiet: true }] };
}

function reload(
  path: string | undefined,
  home: string | undefined,
  named: string | undefined,
  preset: string,
  catalog: SegmentCatalog,
): Loaded {
  const stack = new Stack(path ? readMainFile(path, path === named) : undefined, home, catalog);
  if (!stack.broken) lastGood = stack;
  else if (lastGood && lastGood.path === path) stack.layers = lastGood.layers;
  if (preset)
    require<typeof import("./chosen-preset.ts")>("./chosen-preset.ts").applyChosenPreset(stack, preset, named);
  const origin = starshipOrigin(stack.layers, named);
  const texts = [
    ...(origin.starshipFiles ?? []),
    ...stack.layers.map(({ document, applies }) => (applies ? "" : document.text)),
  ];
  const loaded: Loaded = { stack, identity: Bun.hash(texts.join("\0")).toString(36), configs: new Recent(16) };
  const summary = ({ identity, stack }: Loaded): string =>
    JSON.stringify([identity, stack.path, stack.documents.map(({ name }) => name), stack.problems]);
  // Files that were only touched give the same objects as before.
  if (!last || summary(last) !== summary(loaded)) last = loaded;
  return last;
}

/** A key that turns its `[[when]]` off is in no config that applies, but must still be reported with the prompt. */
function unknownKeysIn(layer: Layer, config: Config): Problem[] {
  return config.derive({ ...flatten([layer]), problems: [] }).problems.filter(({ kind }) => kind === "unknown-key");
}

/** Loads the user's config, and never throws. It gives the same object until something that it depends on changes. */
export function configFromFiles(request: Request, catalog: SegmentCatalog, branchOf?: BranchReader): Config {
  const home = homeFolder(request.env);
  const path = findConfigFile(request.env, request.configFile);
  const named = namedStarshipFile(request.env);
  const preset = request.configFile ? "" : (request.env.PROMPT_PRESET ?? "");
  const { stack, identity, configs } = loadedFiles.get(`${path}\0${home}\0${named}\0${preset}`, () =>
    reload(path, home, named, preset, catalog),
  );
  const applying = stack.layers.map((layer) => layer.applies?.(request, branchOf) ?? true);
  const key = applying.map(Number).join("");
  const known = configs.get(key);
  if (known) return known;
  const config = new Config(
    {
      ...flatten(stack.layers.filter((_, index) => applying[index])),
      ...starshipOrigin(stack.layers, named),
      identity: `${identity}.${key}`,
      path,
      layers: stack.layers,
      problems: stack.problems,
      unreadable: stack.broken,
    },
    catalog,
  );
  const mistaken = stack.layers.filter((layer) => layer.unmet?.(request, branchOf) === "");
  config.problems.push(...mistaken.flatMap((layer) => unknownKeysIn(layer, config)));
  return configs.set(key, config);
}
