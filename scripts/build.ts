import { mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";

export const ROOT: string = join(import.meta.dir, "..");
export const ENTRY: string = join(ROOT, "src", "main.ts");
/** The test runner names another for the simulated Mac. */
export const EXECUTABLE: string = process.env.TEST_EXECUTABLE ?? join(ROOT, "dist", "prompt");

/** A prompt is too little work to repay compiling, which is left for the long loops. */
const JIT_RELUCTANCE = 100;

/** Runs each `*.precomputed.ts` now, and keeps only the values. Bun's macros would not run in an npm install. */
const PRECOMPUTE: Bun.BunPlugin = {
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

/** macOS kills a program whose signature is stale, as some versions of Bun leave it. Only a Mac can sign. */
function signOnMac(executable: string): void {
  if (process.platform !== "darwin") return;
  for (const args of [["--remove-signature"], ["--force", "--sign", "-"]]) {
    Bun.spawnSync(["/usr/bin/codesign", ...args, executable], { stdio: ["ignore", 2, 2] });
  }
}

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
  if (!options.target?.includes("linux")) signOnMac(temporary);
  renameSync(temporary, outfile);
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
