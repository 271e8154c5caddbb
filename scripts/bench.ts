// Times the prompt beside its peers in one run, and writes the tables of docs/reference/performance.md.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { measureFootprint } from "./bench/footprint.ts";
import { type Lag, measureLag, type Setup } from "./bench/lag.ts";
import {
  crowdedFolder,
  emptyFolder,
  manyRefs,
  manyUntracked,
  repository,
  sh,
  workingDayRepository,
} from "./bench/places.ts";
import { BARE, OURS, otherShell, PLAIN, PURE, peer, SAVED_INIT, SPACESHIP } from "./bench/setups.ts";
import { measureStartUp } from "./bench/start-up.ts";
import { measureDays, ONE_SHOT } from "./bench/workday.ts";
import { type DaySetup, INOTIFY_DAY, monitorDay, PLAIN_DAY, SWEEP_DAY } from "./bench/workday-setups.ts";
import { prepareWorkplace } from "./bench/workday-steps.ts";
import { build, ROOT } from "./build.ts";
import { installTools } from "./system-packages.ts";

const PAGE = join(ROOT, "docs/reference/performance.md");
const { values: flags, positionals } = parseArgs({
  options: {
    rounds: { type: "string", default: "5" },
    only: { type: "string" },
    write: { type: "boolean" },
    tree: { type: "string" },
    fsmonitor: { type: "string" },
    starship: { type: "string" },
    "day-peer": { type: "string", multiple: true, default: [] },
  },
  allowPositionals: true,
});
const rounds = Number(flags.rounds);
const peers = positionals.map(peer);
const scratch = mkdtempSync(join(tmpdir(), "prompt-bench-"));

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const rule = header.map((_, column) => (column === 0 ? "---" : "--:"));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function ms(value: number | undefined): string {
  return value === undefined || Number.isNaN(value) ? "" : value.toFixed(value < 10 ? 2 : 1);
}

function ratio(ours: number | undefined, theirs: number | undefined): string {
  return `${((ours ?? Number.NaN) / (theirs ?? Number.NaN)).toFixed(2)}×`;
}

function withRatio(time: number, baseline: number | undefined): string {
  return Number.isNaN(time) ? "past its budget" : `${ms(time)} (${ratio(time, baseline)})`;
}

async function inRepository(files: number): Promise<string> {
  const trial = { folder: repository(files), scratch, rounds, quiet: 100 + files / 100, edits: true };
  const lags = await measureLag([BARE, OURS, SAVED_INIT, PURE, SPACESHIP, PLAIN, ...peers], trial);
  const against = (figure: keyof Lag, ours: Setup, theirs: Setup): string =>
    `${ratio(lags[ours.name]?.[figure], lags[theirs.name]?.[figure])} ${theirs.name}`;
  const rows = Object.entries(lags).map(([name, lag]) => [name, ms(lag.first), ms(lag.enter), ms(lag.fresh)]);
  rows.push([
    "**prompt's ratio**",
    against("first", OURS, PURE),
    against("enter", OURS, PURE),
    against("fresh", OURS, PLAIN),
  ]);
  rows.push(["**with the saved init**", against("first", SAVED_INIT, BARE), "", ""]);
  return table([`${files.toLocaleString("en")} files (ms)`, "First prompt", "Enter to prompt", "Edit to shown"], rows);
}

async function workingDay(): Promise<string> {
  const given = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);
  const folder = flags.tree ? given(flags.tree) : workingDayRepository(100_000);
  const setups: DaySetup[] = [
    PLAIN_DAY,
    ...(process.platform === "linux" ? [INOTIFY_DAY] : []),
    SWEEP_DAY,
    ...(flags.fsmonitor ? [monitorDay(given(flags.fsmonitor))] : []),
    ...flags["day-peer"].map(peer),
  ];
  const measured = await measureDays(setups, prepareWorkplace(folder), scratch, rounds);
  const [plain, ...others] = measured.map((day, at) => ({ ...day, ...setups[at] }));
  const ours = others.filter(({ isOurs }) => isOurs);
  const rows = [...(ours[0]?.steps.keys() ?? [])].map((step) => {
    const baseline = plain?.steps.get(step === ONE_SHOT ? "No change" : step)?.right;
    const cells = others
      .map(({ steps }) => steps.get(step))
      .map((each) => (each ? withRatio(each.right, baseline) : ""));
    return [step, ms(baseline), ...cells, ...ours.map(({ steps }) => ms(steps.get(step)?.ready))];
  });
  const files = Number(sh("git ls-files | wc -l", folder)).toLocaleString("en");
  const names = [...setups.map(({ name }) => name), ...ours.map(({ name }) => `${name}: editor ready`)];
  const costs = others.flatMap(({ name = "", cost }) =>
    cost ? [[name, cost.memory.toFixed(1), cost.cpu.toFixed(0)]] : [],
  );
  return [
    table([`Until the right state is drawn, ${files} files (ms)`, ...names], rows),
    table(["The keeper, or gitstatusd", "Private MB", "CPU for a prompt with no change (ms)"], costs),
  ].join("\n\n");
}

async function inHardPlaces(): Promise<string> {
  const places = {
    "an empty folder": emptyFolder,
    "a folder of 100,000 entries": crowdedFolder,
    "50,000 refs": manyRefs,
    "100,000 untracked files": manyUntracked,
  };
  const rows: string[][] = [];
  for (const [name, make] of Object.entries(places)) {
    const lags = await measureLag([OURS, PURE], { folder: make(), scratch, rounds, quiet: 500 });
    rows.push([name, ms(lags[OURS.name]?.enter), ms(lags[PURE.name]?.enter)]);
  }
  return table(["Enter to prompt (ms)", OURS.name, PURE.name], rows);
}

async function inOtherShells(): Promise<string> {
  const rows: string[][] = [];
  for (const shell of ["bash", "fish"] as const) {
    const setups = [otherShell(shell, true), otherShell(shell, false)];
    const lags = await measureLag(setups, { folder: repository(10_000), scratch, rounds, quiet: 200 });
    const [resident, once] = setups.map((setup) => lags[setup.name]?.enter);
    rows.push([shell, ms(resident), ms(once), ratio(resident, once)]);
  }
  return table(["Enter to prompt, 10,000 files (ms)", "Resident", "One-shot", "Ratio"], rows);
}

async function startUp(): Promise<string> {
  const starship = flags.starship && resolve(process.env.INIT_CWD ?? ".", flags.starship);
  const results = await measureStartUp(scratch, rounds * 40, starship);
  const yardsticks = starship ? [results[0], results.at(-1)] : [results[0]];
  return table(
    ["One process, outside a repository", "ms", "Slowest", "Ratio", ...(starship ? ["Ratio to Starship"] : [])],
    results.map(({ name, median, slowest }) => [
      name,
      ms(median),
      ms(slowest),
      ...yardsticks.map((other) => ratio(median, other?.median ?? 0)),
    ]),
  );
}

async function footprint(): Promise<string> {
  if (process.platform !== "linux") return "The resident's footprint is measured on Linux only.";
  const results = await measureFootprint(scratch, repository(10_000), 50_000);
  const rows = results.map((each) => [
    each.when,
    each.memory.toFixed(1),
    String(each.descriptors),
    String(each.wakeUps),
  ]);
  return table(["An idle resident", "Private MB", "Descriptors", "Wake-ups in 10 s"], rows);
}

const PARTS: Record<string, () => Promise<string>> = {
  day: workingDay,
  "10k": () => inRepository(10_000),
  "100k": () => inRepository(100_000),
  places: inHardPlaces,
  shells: inOtherShells,
  print: startUp,
  resident: footprint,
};

try {
  installTools(["zsh", "git", "fish"]);
  await build();
  const tools = sh("zsh --version; git --version", scratch)
    .match(/\b(zsh|git)\D+[\d.]+/g)
    ?.join(", ")
    .replace(" version", "");
  const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${process.platform}`;
  const sections = new Map([["machine", `Measured on ${machine}, with Bun ${Bun.version}, ${tools}.`]]);
  for (const name of flags.only?.split(",") ?? Object.keys(PARTS)) {
    const part = PARTS[name];
    if (!part) throw new Error(`--only takes ${Object.keys(PARTS).join(", ")}`);
    sections.set(name, await part());
    console.log(`${sections.get(name)}\n`);
  }
  if (flags.write || !flags.only) {
    const replace = (old: string, name: string): string => sections.get(name) ?? old;
    writeFileSync(PAGE, readFileSync(PAGE, "utf8").replace(/(?<=<!-- (\w+) -->\n).*?(?=\n<!-- \/\1 -->)/gs, replace));
    console.log("Written to docs/reference/performance.md.");
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
