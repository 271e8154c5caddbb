import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { EDITED, undoEdit } from "./places.ts";
import { READY, TimedShell } from "./shell.ts";

export interface Setup {
  name: string;
  /** By path from the home. */
  files: Record<string, string>;
  command?: string[];
  /** What it draws once a prompt is up, if not zsh's mark. */
  ready?: string;
  /** What it draws for a modified file. */
  dirty?: string;
}

/** Medians in milliseconds: to the first prompt, from Enter to the next, and from an edit until it shows. */
export interface Lag {
  first: number;
  enter: number;
  fresh: number;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? Number.NaN) + (sorted[sorted.length >> 1] ?? Number.NaN)) / 2;
}

export function makeHome(scratch: string, files: Setup["files"]): string {
  const home = mkdtempSync(join(scratch, "home-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), text);
  }
  return home;
}

export interface Trial {
  folder: string;
  scratch: string;
  rounds: number;
  /** Milliseconds without output that count as settled. */
  quiet: number;
  edits?: boolean;
}

/**
 * The set-ups take turns, back and forth, so that a busy moment falls on them all and none always follows the same one.
 * The first round only fills their caches.
 */
export async function measureLag(setups: readonly Setup[], trial: Trial): Promise<Record<string, Lag>> {
  const runs = setups.map((setup) => ({
    ...setup,
    home: makeHome(trial.scratch, setup.files),
    samples: { first: [] as number[], enter: [] as number[], fresh: [] as number[] },
  }));
  for (let round = 0; round <= trial.rounds; round++) {
    const turns = round % 2 === 0 ? runs : runs.toReversed();
    for (const { command = ["zsh", "-d", "-i"], ready = READY, dirty, home, samples } of turns) {
      // The helpers of the last shell take a moment to end.
      await Bun.sleep(trial.quiet);
      await using shell = new TimedShell(command, home, trial.folder);
      const first = await shell.drawn(ready, shell.started);
      await shell.settle(trial.quiet + 300);
      if (round === 0) continue;
      samples.first.push(first);
      for (let press = 0; press < 5; press++) {
        samples.enter.push(await shell.run("", ready));
        await shell.settle(trial.quiet);
      }
      if (!dirty || !trial.edits) continue;
      samples.fresh.push(await shell.run(`echo y >>${EDITED}`, dirty));
      await shell.settle(trial.quiet);
      undoEdit(trial.folder);
    }
  }
  return Object.fromEntries(
    runs.map(({ name, samples: { first, enter, fresh } }) => [
      name,
      { first: median(first), enter: median(enter), fresh: median(fresh) },
    ]),
  );
}
