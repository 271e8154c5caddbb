// `npm test`: installs the tools, builds, and runs the test files side by side.
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build, ROOT } from "./build.ts";
import { installTools, TEST_TOOLS } from "./system-packages.ts";
import { withNewerTools } from "./test/newer-tools.ts";
import { expectedLength, opensTerminals } from "./test/order.ts";
import { type Report, reportOn } from "./test/report.ts";
import { runFile } from "./test/run-file.ts";
import { type Setting, THIS_MACHINE } from "./test/setting.ts";
import { MAC_FILES, MAC_TESTS, simulateMac } from "./test/simulated-mac.ts";

/** Asks for the simulated Mac alone. */
const MAC_WORD = "macOS";
/** One more than the cores, since a shell test spends much of its time waiting. */
const WORKERS = Number(process.env.TEST_WORKERS) || Math.min(8, availableParallelism() + 1);

const words = process.argv.slice(2);
const firstFlag = words.findIndex((word) => word.startsWith("-"));
const [chosen, flags] = firstFlag < 0 ? [words, []] : [words.slice(0, firstFlag), words.slice(firstFlag)];
const filters = chosen.filter((word) => word !== MAC_WORD);
const files = [...new Bun.Glob("tests/**/*.test.ts").scanSync(ROOT)]
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
  .sort();

type Job = { file: string; setting: Setting };

async function prepareJobs(scratch: string): Promise<Job[]> {
  const newer = process.env.TEST_NEWER;
  const onlyMac = chosen.includes(MAC_WORD);
  const withMac = process.platform === "linux" && (onlyMac || (filters.length === 0 && !newer));
  installTools([...TEST_TOOLS, ...(withMac || newer ? (["patchelf"] as const) : [])]);
  const jobs: Job[] = [];
  if (!(onlyMac && withMac)) {
    const setting = newer ? await withNewerTools(resolve(newer), join(scratch, "newer")) : THIS_MACHINE;
    await build();
    jobs.push(...files.map((file) => ({ file, setting })));
  }
  if (withMac) {
    const setting = await simulateMac(join(scratch, "mac"));
    for (const file of files) {
      const pattern = MAC_TESTS[file];
      if (pattern) jobs.push({ file, setting: { ...setting, flags: [...setting.flags, "-t", pattern] } });
      else if (filters.length > 0 || MAC_FILES.test(file)) jobs.push({ file, setting });
    }
  }
  return jobs.sort((one, other) => expectedLength(other.file) - expectedLength(one.file));
}

const scratch = mkdtempSync(join(tmpdir(), "prompt-tools-"));
// Some tests drop to another user.
chmodSync(scratch, 0o755);
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

const jobs = await prepareJobs(scratch);
const reports = new Map<Job, Report>();
const nameOf = ({ file, setting }: Job): string => setting.label + file;
const failedJobs = (): Job[] => [...reports].flatMap(([job, { failed }]) => (failed > 0 ? job : []));

async function run(job: Job): Promise<void> {
  const report = reportOn(job.file, await runFile(job.file, job.setting, flags), job.setting);
  console.log(report.text);
  reports.set(job, report);
}

function list(heading: string, listed: readonly Job[]): void {
  if (listed.length > 0) console.log([heading, ...listed.map(nameOf)].join("\n  "));
}

const workers = Array.from({ length: WORKERS }, async () => {
  for (let job = jobs.shift(); job; job = jobs.shift()) await run(job);
});
await Promise.all(workers);
// On a busy machine, a key or a signal can reach a real shell at a bad moment. The first failure stays in the output.
const retried = filters.length === 0 ? failedJobs().filter(({ file }) => opensTerminals(file)) : [];
for (const job of retried) await run(job);
list(
  "These files failed at first, and passed when run alone:",
  retried.filter((job) => !failedJobs().includes(job)),
);
list("These files failed:", failedJobs());
const total = (kind: "passed" | "failed" | "skipped"): number =>
  reports.values().reduce((sum, report) => sum + report[kind], 0);
console.log(`${total("passed")} passed, ${total("failed")} failed, ${total("skipped")} skipped`);
process.exit(total("failed") === 0 && total("passed") > 0 ? 0 : 1);
