import type { Context } from "../../../src/context/context.ts";
import type { Finished } from "../../../src/system/processes/processes.ts";
import type { Found } from "../version.ts";
import { PROBE_ENVIRONMENT } from "./environment.ts";
import { type Plan, type Probe, pinnedName, planProbe } from "./plan.ts";

export type { Probe };

const MINUTE = 60_000;
const SCRIPT_ANSWER_MS = 10 * MINUTE;
/** Any program may be a stand-in that we do not know, which can answer otherwise without changing. */
const ANSWER_MS = 60 * MINUTE;
/** The time allowed to a tool that has once outlasted the timeout, as anything that starts a JVM does. */
const SECOND_TRY_MS = 10_000;
/** How long a tool is left alone after each kind of setback. */
const REST_MS = { slow: 0, failed: MINUTE, hung: 10 * MINUTE };
const LONGEST_NAME = 128;

type Setback = keyof typeof REST_MS;

/**
 * Asks the first of these tools that is installed and answers. The answer is cached until the program or its pins
 * change, or it lapses. No tool runs in the current folder, installs anything, or is reached through a path that a project chose.
 */
export async function probeVersion(context: Context, ...probes: readonly Probe[]): Promise<Found> {
  let unanswered: string | undefined;
  for (const probe of probes) {
    const plan = planProbe(context, probe);
    if (!plan) continue;
    if ("missing" in plan) return missing(context, plan.missing);
    if ("recorded" in plan) return { version: plan.recorded };
    const answer = await runProbe(context, probe, plan);
    if (answer) return { ...answer, pin: plan.pin };
    unanswered ??= plan.pin;
  }
  unanswered ??= probes[0] && pinnedName(context, probes[0]);
  return unanswered ? missing(context, unanswered) : {};
}

function missing(context: Context, pin: string): Found {
  const name = pin.slice(0, LONGEST_NAME);
  context.explain(`${name} is pinned here, but is not installed, does not answer, or is a path, which is never run`);
  return { missing: name, pin: name };
}

async function runProbe(context: Context, probe: Probe, plan: Plan): Promise<Found | undefined> {
  const maxAge = plan.opaque ? SCRIPT_ANSWER_MS : ANSWER_MS;
  const known = await context.remember<Found | undefined>(plan.key, async () => undefined, maxAge);
  if (known) return known;
  context.validWhile(() => false); // A setback wears off with time.

  // A changed config may have raised the timeout, so it starts afresh.
  const setbackKey = `setback\0${context.config.source.identity}\0${plan.key}`;
  const isResting = (): boolean => {
    const setback = context.cache.read<Setback>(setbackKey);
    if (!setback || Math.abs(Date.now() - setback.written) >= REST_MS[setback.value]) return false;
    context.explain(`\`${probe.command.join(" ")}\` ${setback.value} a moment ago, and will be tried again later`);
    return true;
  };
  if (isResting()) return undefined;
  context.locate(`${context.request.directory}\0${plan.key}`);
  await context.admit();

  // An earlier prompt may have settled the matter while this one stood in line.
  return context.remember(
    plan.key,
    async () => (isResting() ? undefined : run(context, probe, plan, setbackKey)),
    maxAge,
  );
}

async function run(context: Context, probe: Probe, plan: Plan, setbackKey: string): Promise<Found | undefined> {
  const directory = Object.keys(plan.staged).length > 0 ? context.cache.folderWith(plan.staged) : "/";
  if (!directory) return undefined;
  const wasSlow = (context.cache.read<Setback>(setbackKey)?.value ?? "failed") !== "failed";
  if (wasSlow) context.needsTime(SECOND_TRY_MS);
  let running = true;
  context.onEnd(() => running && context.cache.write(setbackKey, wasSlow ? "hung" : "slow"));

  let finished: Finished | undefined;
  try {
    const env = { ...plan.env, ...PROBE_ENVIRONMENT };
    finished = await context.run([plan.program, ...probe.command.slice(1)], { directory, env });
  } catch (error) {
    await context.admit(); // Throws if it was cut short, which is already on record.
    context.cache.write(setbackKey, "failed");
    throw error;
  } finally {
    running = false;
  }
  const match = finished?.code === 0 && (probe.pattern.exec(finished.stdout) ?? probe.pattern.exec(finished.stderr));
  if (match) {
    const groups = Object.entries(match.groups ?? {}).filter(([, text]) => text !== undefined);
    return Object.fromEntries(groups.map(([name, text]) => [name, text.slice(0, LONGEST_NAME)]));
  }
  context.cache.write(setbackKey, "failed");
  context.explain(`\`${probe.command.join(" ")}\` gave no version, and exited with ${finished?.code}`);
  return undefined;
}
