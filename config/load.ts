import { type Environment, homeFolder, xdgFolder } from "../src/system/environment.ts";
import { FileCache } from "../src/system/file-cache.ts";
import { stat } from "../src/system/files.ts";
import { expandHome, isAbsolute, join } from "../src/system/paths.ts";
import { Recent } from "../src/system/recent.ts";
import type { Request } from "../src/system/request.ts";
import { Config, type SegmentCatalog } from "./config.ts";
import { flatten, Stack } from "./layers.ts";

interface Loaded {
  stack: Stack;
  identity: string;
  /** One for each set of `[[when]]` tables that has applied. */
  configs: Recent<string, Config>;
}

const loadedFiles = new FileCache<Loaded>(1);
let last: Loaded | undefined;
let lastGood: Stack | undefined;

/** In order. A relative path in a variable is passed over: it would be read from the visited folder. */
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

/** The user's config file, when there is one. */
export function findConfigFile(env: Environment, chosen?: string): string | undefined {
  return chosen || configCandidates(env).find((path) => stat(path));
}

function reload(path: string | undefined, home: string | undefined): Loaded {
  const stack = new Stack(path, home);
  if (!stack.broken) lastGood = stack;
  else if (lastGood && lastGood.path === path) stack.layers = lastGood.layers;
  const texts = stack.layers.map(({ document, applies }) => (applies ? "" : document.text));
  const loaded: Loaded = { stack, identity: Bun.hash(texts.join("\0")).toString(36), configs: new Recent(16) };
  const summary = ({ identity, stack }: Loaded): string =>
    JSON.stringify([identity, stack.path, stack.documents.map(({ name }) => name), stack.problems]);
  // Files that were only touched give the same objects as before.
  if (!last || summary(last) !== summary(loaded)) last = loaded;
  return last;
}

/** Never throws. Returns the same object for as long as nothing that it depends on has changed. */
export function configFromFiles(request: Request, catalog: SegmentCatalog): Config {
  const home = homeFolder(request.env);
  const path = findConfigFile(request.env, request.configFile);
  const { stack, identity, configs } = loadedFiles.get(`${path}\0${home}`, () => reload(path, home));
  const applying = stack.layers.map((layer) => layer.applies?.(request) ?? true);
  const key = applying.map(Number).join("");
  return (
    configs.get(key) ??
    configs.set(
      key,
      new Config(
        {
          ...flatten(stack.layers.filter((_, index) => applying[index])),
          identity: `${identity}.${key}`,
          path,
          layers: stack.layers,
          problems: stack.problems,
          unreadable: stack.broken,
        },
        catalog,
      ),
    )
  );
}
