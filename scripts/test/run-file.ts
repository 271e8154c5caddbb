// Runs one test file in a process of its own. In one long process, Bun's spawnSync can start to spin for ever, past
// any test timeout; a file that falls silent is therefore ended, and fails.
import { mayYield } from "./order.ts";
import type { Setting } from "./setting.ts";

const TEST_TIMEOUT_MS = 120_000;
/** Longer for the long runs that these variables ask for. */
const SILENCE_MS = process.env.SOAK_PROMPTS || process.env.TEST_SCALE ? 3_600_000 : 240_000;
/** One test of installing compiles the executable several times, and has a time limit of ten minutes. */
const INSTALL_SILENCE_MS = 660_000;

export interface FileRun {
  output: string;
  code: number;
  fellSilent: boolean;
  seconds: number;
}

export async function runFile(file: string, setting: Setting, flags: readonly string[]): Promise<FileRun> {
  const started = performance.now();
  const priority = mayYield(file) ? ["nice", "-n", "5"] : [];
  const options = [`--timeout=${TEST_TIMEOUT_MS}`, "--pass-with-no-tests", ...setting.flags, ...flags];
  const child = Bun.spawn([...priority, process.execPath, "test", ...options, `./${file}`], {
    // In colour, a skipped test is marked in another way.
    env: { ...setting.env, FORCE_COLOR: undefined },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const chunks: Uint8Array[] = [];
  let fellSilent = false;
  const watchdog = setTimeout(
    () => {
      fellSilent = true;
      child.kill("SIGKILL");
    },
    file.startsWith("tests/install/") ? INSTALL_SILENCE_MS : SILENCE_MS,
  );
  const reading = [child.stdout, child.stderr].map(async (stream): Promise<void> => {
    for await (const chunk of stream) {
      chunks.push(chunk);
      watchdog.refresh();
    }
  });
  const code = await child.exited;
  await Promise.race([Promise.all(reading), Bun.sleep(2000)]);
  clearTimeout(watchdog);
  const output = Bun.stripANSI(Buffer.concat(chunks).toString());
  return { output, code, fellSilent, seconds: (performance.now() - started) / 1000 };
}
