import { mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { commitOf } from "./commit.mjs";
import { ensureSigned } from "./signature.ts";

export const ROOT: string = join(import.meta.dir, "..");
export const ENTRY: string = join(ROOT, "src", "main.ts");
/** The test runner names another for the simulated Mac. */
export const EXECUTABLE: string = process.env.TEST_EXECUTABLE ?? join(ROOT, "dist", "prompt");

/** A prompt is too little work to repay compiling, which is left for the long loops. */
const JIT_RELUCTANCE = 100;

/** Runs each `*.precomputed.ts` now, and keeps only the values. Bun's macros would not run in an npm install. */
export const PRECOMPUTE: Bun.BunPlugin = {
  name: "precompute",
  setup: (bundler) => {
    bundler.onLoad({ filter: /\.precomputed\.ts$/ }, async ({ path }) => {
      const values = Object.entries(await import(path));
      return {
        loader: "js",
        contents: values.map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`).join("\n"),
      };
    });
  },
};

/** Compiles one entry point. The file appears in one step, since running shells may be starting the old one. */
export async function compile(
  entry: string,
  outfile: string,
  options: Bun.CompileBuildOptions = {},
  plugins: Bun.BunPlugin[] = [],
): Promise<void> {
  const temporary = `${outfile}.${process.pid}`;
  await Bun.build({
    entrypoints: [entry],
    plugins: [PRECOMPUTE, ...plugins],
    define: { BUILD_COMMIT: JSON.stringify(commitOf(ROOT) ?? "") },
    minify: true,
    bytecode: true,
    format: "esm",
    // One chunk would be linked whole at each start, with every built-in module that any part of it imports.
    splitting: true,
    // Otherwise the executable would run the bunfig.toml, and read the .env, of whichever folder it starts in.
    compile: {
      outfile: temporary,
      autoloadBunfig: false,
      autoloadDotenv: false,
      jitPolicy: JIT_RELUCTANCE,
      ...options,
    },
  });
  try {
    if ((options.target ?? process.platform).includes("darwin")) ensureSigned(temporary);
    renameSync(temporary, outfile);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Builds twice: a run of the first tells the second which bytecode to keep together, for a faster start. */
export async function build(outfile: string = EXECUTABLE, options: Bun.CompileBuildOptions = {}): Promise<void> {
  // Not in the system's temporary folder, where running a program may be forbidden.
  mkdirSync(dirname(outfile), { recursive: true });
  const scratch = mkdtempSync(`${outfile}-`);
  try {
    const trial = join(scratch, "prompt");
    await compile(ENTRY, trial);
    const bytecodeOrder = ["print --wait", "init zsh"].map((line, index) => {
      const profile = join(scratch, `order-${index}`);
      const env = { HOME: scratch, BUN_BYTECODE_ORDER_OUT: profile };
      Bun.spawnSync([trial, ...line.split(" ")], { cwd: scratch, env });
      return profile;
    });
    await compile(ENTRY, outfile, { bytecodeOrder, ...options });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

if (import.meta.main) await build();
