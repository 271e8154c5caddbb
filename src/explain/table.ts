import { widthOf } from "../console/say.ts";
import type { SegmentReport, State } from "../engine/report.ts";
import { printable } from "../format/text.ts";
import { type Page, pad } from "./page.ts";

export type Row = SegmentReport & { hint?: string };

export interface Timing {
  total: number;
  budget: number;
  /** Whether `--wait` lifted the budget. */
  waited: boolean;
  /** Whether these are the times of the shell's last prompt, or of this process. */
  source: "resident" | "process";
}

const GAP = "  ";
const TIME_WIDTH = 7;
const STATE_WIDTH = 7;
const WIDEST_NAME = 24;
const WIDEST_OUTPUT = 40;
/** The least room for the output, and for the meaning, to stand in the segment's own row. */
const ROOM_FOR_OUTPUT = 12;
const ROOM_FOR_MEANING = 50;
const LEADING_SPACE = /^((?:\x1b\[[\d;]*m)*) +/;
const PARTS_OF_A_CELL = " ▏▎▍▌▋▊▉";
const STATE_COLORS = {
  ok: "green",
  empty: "dim",
  cached: "cyan",
  late: "yellow",
  timeout: "red",
  error: "red",
} as const satisfies Record<State, string>;

/** A bar for a segment's time, which is full at the budget. */
function bar(ms: number, budget: number, cells: number): string {
  const eighths = Math.max(1, Math.round(Math.min(1, ms / budget || 0) * cells * 8));
  return ("█".repeat(eighths >> 3) + PARTS_OF_A_CELL.charAt(eighths & 7)).padEnd(cells).slice(0, cells);
}

function formatTime(ms: number): string {
  return ms >= 10_000 ? `${(ms / 1000).toFixed(0)} s` : `${ms.toFixed(ms < 99 ? 1 : 0)} ms`;
}

function writeRows(page: Page, rows: readonly Row[], budget: number): void {
  const { colors } = page;
  const barWidth = page.width < 60 ? 4 : page.width < 120 ? 10 : 20;
  const fixed = TIME_WIDTH + 1 + barWidth + 1 + STATE_WIDTH + GAP.length;
  const widest = (texts: string[], most: number): number => Math.min(most, Math.max(7, ...texts.map(widthOf)));
  const names = rows.map((row) => printable(row.name));
  const samples = rows.map((row) => page.sample(row.spans).replace(LEADING_SPACE, "$1"));
  const nameWidth = widest(names, Math.min(WIDEST_NAME, page.width - fixed));
  const spare = page.width - nameWidth - fixed - GAP.length;
  const outputWidth = spare < ROOM_FOR_OUTPUT ? 0 : widest(samples, Math.min(spare, WIDEST_OUTPUT));
  const meaningBeside = spare - outputWidth >= ROOM_FOR_MEANING;
  const cells = (name: string, time: string, gauge: string, state: string, output: string): string =>
    `${pad(name, nameWidth)}${GAP}${time.padStart(TIME_WIDTH)} ${pad(gauge, barWidth)} ${pad(state, STATE_WIDTH)}` +
    (outputWidth ? GAP + pad(output, outputWidth) : "");

  const heading = cells("segment", "time", "", "state", "output") + (meaningBeside ? `${GAP}meaning` : "");
  page.add(colors.dim(heading.trimEnd()));
  for (const [index, row] of rows.entries()) {
    const [name = "", sample = ""] = [names[index], samples[index]];
    const paint = colors[STATE_COLORS[row.state]];
    const gauge = (row.hint ? colors.yellow : colors.green)(
      bar(row.state === "late" ? budget : row.ms, budget, barWidth),
    );
    const nameFits = widthOf(name) <= nameWidth;
    const sampleFits = widthOf(sample) <= outputWidth;
    if (!nameFits) page.add(colors.bold(name));
    const line = cells(
      nameFits ? colors.bold(name) : "",
      row.state === "late" ? `>${Math.floor(row.ms)} ms` : formatTime(row.ms),
      gauge,
      paint(row.state),
      sampleFits ? sample : "",
    );
    if (meaningBeside) page.say(row.about, line + GAP, colors.dim);
    else page.add(line.trimEnd());
    if (!sampleFits) page.add(sample, GAP);
    if (!meaningBeside) page.say(row.about, GAP, colors.dim);
    for (const note of row.notes) page.say(note, `${GAP}- `);
    if (row.error) page.say(row.error, `${GAP}${colors.red("!")} `);
    if (row.hint) page.say(row.hint, `${GAP}${colors.yellow("hint:")} `);
  }
}

export function writeTable(
  page: Page,
  segments: readonly Row[],
  { total, budget, waited, source }: Timing,
  resident: boolean,
): void {
  const { colors } = page;
  const rows = segments.filter((row) => row.state !== "empty" || row.hint || row.notes.length > 0);
  if (rows.length > 0) {
    writeRows(page, rows, budget);
    page.add();
  }
  const silent = segments.length - rows.length;
  if (silent > 0) page.say(`${silent} other segment${silent === 1 ? "" : "s"} had nothing to show.`, "", colors.dim);
  const paint = total > budget ? colors.yellow : colors.green;
  const sum = `${colors.bold("Total")} ${paint(formatTime(total))}`;
  if (source === "resident") {
    page.add(`${sum} until this shell's last prompt could be drawn, as timed by its resident process.`);
    const slowest = Math.max(0, ...segments.map((row) => (row.state === "late" ? 0 : row.ms)));
    if (slowest > total) page.say(`Its slowest segment was ready after ${formatTime(slowest)}, and held nothing up.`);
    page.say("Add --fresh to time a new process, which knows nothing yet.", "", colors.dim);
  } else {
    page.add(`${sum} of the ${budget} ms budget, in a new process, start-up included.`);
    if (resident && !waited) page.say("A shell's resident process skips the start-up, and keeps what it knows.");
  }
  if (!waited && segments.some((row) => row.state === "late")) {
    page.say("A late segment holds no prompt up: it is drawn when it is ready. Add --wait to time it to its end.");
  }
}
