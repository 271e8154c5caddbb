// Times a working day's commands in zsh, from the end of each until the right state is drawn.
import { EXECUTABLE } from "../build.ts";
import { makeHome, median } from "./lag.ts";
import { cleanEnvironment, READY, TimedShell } from "./shell.ts";
import { measureStatusProcess, type ProcessCost } from "./status-process.ts";
import { CONFIRMED, type DaySetup, PLAIN_DAY, STATE_FORMAT } from "./workday-setups.ts";
import { STEPS, type Workplace } from "./workday-steps.ts";

const ENDED = "\x1b]777;ended\x07";
/** The pauses before the first two steps. After a start and a first visit, some set-ups are still at work. */
const SETTLING_PAUSES = [4, 12];
export const SECOND_SHELL = "A second shell, from its start";
export const ONE_SHOT = "`prompt print` beside them";

/** Milliseconds until the line editor is ready, and until the right state is drawn. */
export interface Timing {
  ready: number;
  right: number;
}
export interface Day {
  steps: Map<string, Timing>;
  /** What its keeper or gitstatusd costs, if it has one. */
  cost: ProcessCost | undefined;
}

async function timeDrawing(shell: TimedShell, state: string | undefined, from: string | undefined): Promise<Timing> {
  const [ready, right] = await Promise.all([
    shell.drawnAfter(READY, from),
    shell.drawnAfter(state ? `<${state}>` : READY, from),
  ]);
  return { ready, right };
}

function timeOneShot(home: string, folder: string, state: string): Timing {
  const since = performance.now();
  const { stdout } = Bun.spawnSync([EXECUTABLE, "print"], { cwd: folder, env: cleanEnvironment(home) });
  const ready = performance.now() - since;
  return { ready, right: Bun.stripANSI(stdout.toString()).includes(`<${state}>`) ? ready : Number.NaN };
}

function countsIn(state: string | undefined): string | undefined {
  return state?.split(":")[1];
}

async function liveDay(setup: DaySetup, home: string, { folder }: Workplace, pause: number): Promise<Day> {
  const steps: Day["steps"] = new Map();
  await using shell = new TimedShell(["zsh", "-d", "-i"], home, "/");
  await shell.drawn(READY, shell.started);
  for (const [at, { name, command, state }] of STEPS.entries()) {
    if (setup !== PLAIN_DAY) await shell.settle(pause * (SETTLING_PAUSES[at] ?? 1));
    const needsConfirming = setup.isOurs && name !== undefined && countsIn(state) === countsIn(STEPS[at - 1]?.state);
    await shell.enter(`${needsConfirming ? "confirming; " : ""}${command}; ended`);
    const timing = await timeDrawing(shell, state, ENDED);
    if (needsConfirming) timing.right = Math.max(timing.right, await shell.drawnAfter(CONFIRMED, ENDED));
    if (name) steps.set(name, timing);
  }
  const state = STEPS.at(-1)?.state ?? "";
  await shell.settle(pause);
  const cost = await measureStatusProcess(home, folder, async () => {
    await shell.run("");
    await shell.settle(pause / 2);
  });
  await using second = new TimedShell(["zsh", "-d", "-i"], home, folder);
  steps.set(SECOND_SHELL, await timeDrawing(second, state, undefined));
  await second.settle(pause);
  // With another git, `prompt print` would not share the shells' keeper.
  if (setup.isOurs && !setup.prepare) steps.set(ONE_SHOT, timeOneShot(home, folder, state));
  return { steps, cost };
}

function medianDay(days: readonly Day[]): Day {
  const medianOf = (figure: (day: Day) => number | undefined): number =>
    median(days.map((day) => figure(day) ?? Number.NaN));
  const timingOf = (step: string): Timing => ({
    ready: medianOf(({ steps }) => steps.get(step)?.ready),
    right: medianOf(({ steps }) => steps.get(step)?.right),
  });
  return {
    steps: new Map(days[0]?.steps.keys().map((step) => [step, timingOf(step)])),
    cost: days[0]?.cost && { memory: medianOf(({ cost }) => cost?.memory), cpu: medianOf(({ cost }) => cost?.cpu) },
  };
}

/** Each set-up has a day in turn, in a new home. Gives the medians. */
export async function measureDays(
  setups: readonly DaySetup[],
  workplace: Workplace,
  scratch: string,
  rounds: number,
): Promise<Day[]> {
  const lived = setups.map((): Day[] => []);
  const ending = `\n${workplace.variables}\nended() { print -n $'\\e]777;ended\\a' }\n`;
  for (let round = 0; round < rounds; round++) {
    for (const [at, setup] of setups.entries()) {
      const files = { ".config/starship.toml": STATE_FORMAT, ...setup.files, ".zshrc": setup.files[".zshrc"] + ending };
      const home = makeHome(scratch, files);
      await workplace.restore();
      const stop = setup.prepare?.(home, workplace.folder);
      lived[at]?.push(await liveDay(setup, home, workplace, 250).finally(stop));
    }
  }
  await workplace.restore();
  return lived.map(medianDay);
}
