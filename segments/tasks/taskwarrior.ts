import { format, style } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { xdgFolder } from "../../src/system/environment.ts";
import { fingerprint, isFile } from "../../src/system/files/files.ts";
import { expandHome, isAbsolute, resolve } from "../../src/system/files/paths.ts";
import { type Collected, defineSegment } from "../define.ts";

/** The data files of Taskwarrior 2 and 3. */
const DATA_FILES = ["pending.data", "completed.data", "taskchampion.sqlite3"];
/** A waiting task becomes pending with no change to a file. */
const RECOUNT_MS = 600_000;
/** The settings that keep `task` from changing its data or running hooks. */
const READ_ONLY = ["hooks=off", "gc=off", "recurrence=off", "verbose=nothing", "color=off", "_forcecolor=off"];
const REPORT = ["report.prompt.columns=uuid.short,due.epoch", "report.prompt.filter=+PENDING limit:0"];

async function askTask(context: Context, settings: readonly string[], ...command: string[]): Promise<string> {
  const overrides = [...READ_ONLY, ...settings].map((setting) => `rc.${setting}`);
  const finished = await context.run(["task", ...overrides, ...command], { directory: context.home ?? "/" });
  // A report with no rows ends with 1.
  if (!finished || (finished.code !== 0 && finished.code !== 1)) {
    throw new Error(`task failed: ${finished?.stderr.trim().split("\n").at(-1)}`);
  }
  return finished.stdout;
}

/** When each pending task is due, in milliseconds since the epoch; 0 for never. The current context applies. */
async function dueTimes(context: Context, settings: string): Promise<number[]> {
  const key = ["taskwarrior", settings, fingerprint(settings), context.env.TASKDATA].join("\0");
  const location =
    context.env.TASKDATA ||
    (await context.remember(key, async () => (await askTask(context, [], "_get", "rc.data.location")).trim()));
  const folder = resolve(context.home ?? "/", expandHome(location, context.home));
  const files = DATA_FILES.map((name) => `${folder}/${name}`).filter(isFile);
  if (files.length === 0) return [];
  const list = async (): Promise<number[]> =>
    Array.from(
      (await askTask(context, REPORT, "prompt")).matchAll(/^[0-9a-f]{8}(?: +(-?\d+))? *$/gm),
      ([, due]) => Number(due ?? 0) * 1000,
    );
  return context.remember([key, ...files.map(fingerprint)].join("\0"), list, RECOUNT_MS);
}

function countTasks(context: Context, times: readonly number[]): Collected {
  const { now } = context.request;
  const nextDue = times.reduce((soonest, due) => (due >= now ? Math.min(soonest, due) : soonest), Infinity);
  context.validWhile(() => Date.now() <= nextDue);
  const overdue = times.filter((due) => due !== 0 && due < now).length;
  return times.length > 0 ? { pending: times.length, overdue: overdue || undefined } : undefined;
}

export const taskwarrior = defineSegment({
  name: "taskwarrior",
  about: "How many Taskwarrior tasks are pending, and how many of them are overdue",
  options: {
    format: format("[$symbol(!$overdue/)$pending]($style) ", "Its format"),
    symbol: format("task ", "Its symbol"),
    style: style("cyan", "Its style"),
  },
  variables: { pending: "The pending tasks, in the current context", overdue: "Those that are overdue, if any are" },
  whenSlow: "Its answer is cached until the tasks change",
  dependsOn: "files",
  collect: (context) => {
    const { env, home } = context;
    // Without its settings, `task` would ask whether to create them.
    const settings = (env.TASKRC ? [env.TASKRC] : [`${home}/.taskrc`, `${xdgFolder(env, "CONFIG")}/task/taskrc`])
      .map((path) => expandHome(path, home))
      .find((path) => isAbsolute(path) && isFile(path));
    if (!settings || !context.which("task")) return undefined;
    context.locate(`${settings}\0${env.TASKDATA}`);
    return dueTimes(context, settings).then((times) => countTasks(context, times));
  },
});
