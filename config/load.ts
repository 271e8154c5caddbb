import { type Environment, homeFolder, xdgFolder } from "../src/system/environment.ts";
import { fingerprint, stat } from "../src/system/files.ts";
import { expandHome, isAbsolute, join } from "../src/system/paths.ts";
import { Recent } from "../src/system/recent.ts";
import type { Request } from "../src/system/request.ts";
import { Config, type SegmentCatalog } from "./config.ts";
import { flatten, Stack } from "./layers.ts";

/** File times are coarse: a file this young can change again and keep its fingerprint. */
const SETTLING_MS = 2000;

interface Loaded {
  stack: Stack;
  files: string[];
  identity: string;
  /** What the files looked like; nothing while that proves nothing. */
  fingerprints?: string;
  /** One for each set of `[[when]]` tables that has applied. */
  configs: Recent<string, Config>;
}

let current: Loaded | undefined;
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

function fingerprintsOf(stack: Stack, home: string | undefined): string {
  return `${home} ${stack.files.map(fingerprint).join(" ")}`;
}

function isSettled(path: string): boolean {
  return Math.abs(Date.now() - (stat(path)?.ctimeMs ?? 0)) > SETTLING_MS;
}

function reload(path: string | undefined, passedOver: readonly string[], home: string | undefined): Loaded {
  const stack = new Stack(path, home);
  if (!stack.broken) lastGood = stack;
  else if (lastGood && lastGood.path === path) stack.layers = lastGood.layers;
  const files = [...new Set([...passedOver, ...stack.files])];
  const texts = stack.layers.map(({ document, applies }) => (applies ? "" : document.text));
  const identity = Bun.hash(texts.join("\0")).toString(36);
  // Taken before the files are found settled, so that a write since they were read cannot hide behind them.
  const fingerprints = fingerprintsOf(stack, home);
  const loaded: Loaded = { stack, files, identity, configs: new Recent(16) };
  const summary = (each: Loaded): string => JSON.stringify([each.identity, each.files, each.stack.problems]);
  const kept = current && current.stack.path === path && summary(current) === summary(loaded) ? current : loaded;
  kept.fingerprints = stack.files.every(isSettled) ? fingerprints : undefined;
  return kept;
}

/** Never throws. Returns the same object for as long as nothing that it depends on has changed. */
export function configFromFiles(request: Request, catalog: SegmentCatalog): Config {
  const home = homeFolder(request.env);
  const candidates = request.configFile ? [] : configCandidates(request.env);
  const path = request.configFile || candidates.find((candidate) => stat(candidate));
  const passedOver = path ? candidates.slice(0, candidates.indexOf(path)) : candidates;
  if (
    !current ||
    current.stack.path !== path ||
    current.fingerprints !== fingerprintsOf(current.stack, home) ||
    !passedOver.every((file) => current?.files.includes(file))
  ) {
    current = reload(path, passedOver, home);
  }
  const { stack, files, identity, configs } = current;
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
          files,
          layers: stack.layers,
          problems: stack.problems,
          unreadable: stack.broken,
        },
        catalog,
      ),
    )
  );
}
