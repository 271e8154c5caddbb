// Times a working day's commands in zsh, from the end of each until the right state is drawn.
import { EXECUTABLE } from "../build.ts";
import { makeHome, median, type Setup } from "./lag.ts";
import { cleanEnvironment, READY, TimedShell } from "./shell.ts";
import { STEPS, type Workplace } from "./workday-steps.ts";

const ENDED = "\x1b]777;ended\x07";
/** Starship reads this too. */
const STATE_FORMAT = `format = "$directory(<$git_branch$git_status>)$line_break$character"
command_timeout = 10000
git_branch.format = "$branch:"
git_status = { format = "$staged$modified$untracked", staged = "S$count", modified = "M$count", untracked = "U$count" }
`;
const PLAIN_PROMPT = String.raw`setopt prompt_subst
state() {
  git --no-optional-locks status --porcelain -b 2>/dev/null | awk '
    NR == 1 { b = $2; next } /^\?/ { u++; next } /^[^ ]/ { s++ } /^.[^ ]/ { m++ }
    END { if (b) printf "<%s:%s%s%s>", b, s ? "S" s : "", m ? "M" m : "", u ? "U" u : "" }'
}
PS1='$(state)> '`;

export const PLAIN_DAY: Setup = { name: "plain git status", files: { ".zshrc": PLAIN_PROMPT } };
/** The rescan comes many times in the day, to show that it delays nothing, and no keeper lasts into the next day. */
export const OUR_DAY: Setup = {
  name: "prompt",
  files: {
    ".zshrc": 'eval "$(prompt init zsh)"',
    ".config/prompt/config.toml": `${STATE_FORMAT}git = { rescan_interval = 5000, keeper_idle_timeout = 3000 }\n`,
  },
};
export const SECOND_SHELL = "A second shell, from its start";
export const ONE_SHOT = "`prompt print` beside them";

/** Milliseconds until the line editor is ready, and until the right state is drawn. */
export interface Timing {
  ready: number;
  right: number;
}
export type Day = Map<string, Timing>;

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

async function liveDay(setup: Setup, home: string, { folder }: Workplace, pause: number): Promise<Day> {
  const day: Day = new Map();
  await using shell = new TimedShell(["zsh", "-d", "-i"], home, "/");
  await shell.drawn(READY, shell.started);
  for (const [at, { name, command, state }] of STEPS.entries()) {
    // After the first visit, some set-ups are still at work in the background.
    if (setup !== PLAIN_DAY) await shell.settle(at <= 1 ? 6 * pause : pause);
    await shell.enter(`${command}; ended`);
    const timing = await timeDrawing(shell, state, ENDED);
    if (name) day.set(name, timing);
  }
  const state = STEPS.at(-1)?.state ?? "";
  await shell.settle(pause);
  await using second = new TimedShell(["zsh", "-d", "-i"], home, folder);
  day.set(SECOND_SHELL, await timeDrawing(second, state, undefined));
  await second.settle(pause);
  return setup === OUR_DAY ? day.set(ONE_SHOT, timeOneShot(home, folder, state)) : day;
}

/** Each set-up has a day in turn, in a new home. Gives the medians. A peer must draw the state as `<BRANCH:S2M1U1>`. */
export async function measureDays(
  setups: readonly Setup[],
  workplace: Workplace,
  scratch: string,
  rounds: number,
): Promise<Day[]> {
  const lived = setups.map((): Day[] => []);
  const ending = `\n${workplace.variables}\nended() { print -n $'\\e]777;ended\\a' }\n`;
  for (let round = 0; round < rounds; round++) {
    for (const [at, setup] of setups.entries()) {
      const files = { ".config/starship.toml": STATE_FORMAT, ...setup.files, ".zshrc": setup.files[".zshrc"] + ending };
      await workplace.restore();
      lived[at]?.push(await liveDay(setup, makeHome(scratch, files), workplace, 250));
    }
  }
  await workplace.restore();
  return lived.map((days) => {
    const medianOf = (step: string, figure: keyof Timing): number =>
      median(days.map((day) => day.get(step)?.[figure] ?? Number.NaN));
    return new Map(
      [...(days[0]?.keys() ?? [])].map((step) => [
        step,
        { ready: medianOf(step, "ready"), right: medianOf(step, "right") },
      ]),
    );
  });
}
