import type { Config } from "../../config/config.ts";
import { Cache } from "../context/cache.ts";
import type { RootFormat } from "../format/root-format.ts";
import type { Request } from "../request/request.ts";
import { startDetachedSelf } from "../system/processes/processes.ts";
import { historyOnDisk } from "./history.ts";
import { loadConfig } from "./load-config.ts";
import { Render } from "./render.ts";

/** Late work, as handed to the process that finishes it. */
export interface Handover {
  request: Request;
  names: string[];
}

/** Time kept back from the budget for laying out and printing. */
const PRINTING_MS = 4;
const LONGEST_LOCK_MS = 60_000;

export interface OneShot {
  /** The formats to run. */
  formats: readonly RootFormat[];
  /** The formats whose segments `$all` leaves out; by default, the same. */
  naming?: readonly RootFormat[];
  /** Wait for every segment up to its timeout, whatever the budget. */
  wait: boolean;
  /** Milliseconds that this process has spent on other work, and that do not count against the budget. */
  delay?: number;
}

export async function renderOnce(
  request: Request,
  config: Config,
  { formats, naming, wait, delay = 0 }: OneShot,
): Promise<Render> {
  const deadline = config.root.latency_budget + delay - PRINTING_MS;
  const render = new Render(request, config, {
    history: historyOnDisk(new Cache(request.env)),
    budget: deadline - performance.now(),
    onSettled: () => {},
    resident: false,
    naming: naming ?? formats,
  });
  for (const format of formats) render.start(format);
  await render.scheduler.settle(wait ? undefined : deadline);
  return render;
}

/** Has another process finish what is late, into the cache, for the next prompt. */
export function handOverLateWork(render: Render): void {
  const names = render.scheduler.running.map((job) => job.name);
  if (names.length === 0) return;
  try {
    startDetachedSelf(["finish"], JSON.stringify({ request: render.request, names } satisfies Handover));
  } catch {
    // At a process limit, or with the executable gone, the next prompt simply tries again.
  }
}

export async function finishLateWork({ request, names }: Handover): Promise<void> {
  const config = loadConfig(request);
  const cache = new Cache(request.env);
  const locks = names.map((name) => ({
    name,
    release: cache.lock(`finish\0${name}\0${request.directory}`, LONGEST_LOCK_MS),
  }));
  const formats = locks.filter((lock) => lock.release).map(({ name }) => ({ segment: name }));
  try {
    await renderOnce(request, config, { formats, naming: [], wait: true });
  } finally {
    for (const { release } of locks) release?.();
  }
}
