// Runs each test file in a process of its own. In one long process, Bun's spawnSync can start to spin for ever, past
// any test timeout; a file that falls silent is therefore ended, and fails.
import { availableParallelism } from "node:os";
import { build, ROOT } from "./build.ts";
import { installTools, TEST_TOOLS } from "./system-packages.ts";

const TEST_TIMEOUT_MS = 120_000;
/** Longer for the long runs that these variables ask for. */
const SILENCE_MS = process.env.SOAK_PROMPTS || process.env.TEST_SCALE ? 3_600_000 : 240_000;

const words = process.argv.slice(2);
const firstFlag = words.findIndex((word) => word.startsWith("-"));
const [filters, flags] = firstFlag < 0 ? [words, []] : [words.slice(0, firstFlag), words.slice(firstFlag)];
const totals = { pass: 0, skip: 0, fail: 0 };

async function runFile(file: string): Promise<{ output: string; code: number; hung: boolean }> {
  const command = [
    process.execPath,
    "test",
    `--timeout=${TEST_TIMEOUT_MS}`,
    "--pass-with-no-tests",
    ...flags,
    `./${file}`,
  ];
  const child = Bun.spawn(command, { stdio: ["ignore", "pipe", "pipe"] });
  const chunks: Uint8Array[] = [];
  let hung = false;
  const watchdog = setTimeout(() => {
    hung = true;
    child.kill("SIGKILL");
  }, SILENCE_MS);
  const reading = [child.stdout, child.stderr].map(async (stream): Promise<void> => {
    for await (const chunk of stream) {
      chunks.push(chunk);
      watchdog.refresh();
    }
  });
  const code = await child.exited;
  await Promise.race([Promise.all(reading), Bun.sleep(2000)]);
  clearTimeout(watchdog);
  return { output: Buffer.concat(chunks).toString(), code, hung };
}

async function runAndCount(file: string): Promise<void> {
  const result = await runFile(file);
  const count = (word: string): number =>
    Number(Bun.stripANSI(result.output).match(new RegExp(`^ *(\\d+) ${word}$`, "m"))?.[1] ?? 0);
  totals.pass += count("pass");
  totals.skip += count("skip");
  totals.fail += count("fail") || Number(result.code !== 0);
  const skipped = result.output.match(/^\((skip|note)\).*$/gm) ?? [];
  console.log(
    result.code === 0
      ? [`ok ${file} (${count("pass")})`, ...new Set(skipped)].join("\n  ")
      : `FAILED ${file}${result.hung ? ", which fell silent" : ""}\n${result.output}`,
  );
}

installTools(TEST_TOOLS);
await build();
const files = [...new Bun.Glob("tests/**/*.test.ts").scanSync(ROOT)]
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
  .sort();
// A core is left free: the shells under test give up on a prompt that a busy machine makes late.
const workers = Array.from({ length: Math.max(1, Math.min(4, availableParallelism() - 1)) }, async () => {
  for (let file = files.shift(); file; file = files.shift()) await runAndCount(file);
});
await Promise.all(workers);
console.log(`${totals.pass} passed, ${totals.fail} failed, ${totals.skip} skipped`);
process.exit(totals.fail === 0 && totals.pass > 0 ? 0 : 1);
