// Comments out parts of a file in such a way that its bytes can be brought back.

const OFF = '# Turned off by "prompt setup": ';
const STAND_IN = '# "prompt setup" put this in its place:';
const STAND_IN_END = '# End of what "prompt setup" put there.';
/** A stand-in that has no other inside it. An editor may since have changed the line ends. */
const STAND_INS = new RegExp(`\\n${STAND_IN}\\r?\\n(?:(?!\\n${STAND_IN})[^])*?\\n${STAND_IN_END}(?:\\r(?=\\n))?`, "g");
const OFF_MARKS = new RegExp(`(?<=^|\\n)${OFF}`, "g");

export interface Cut {
  start: number;
  end: number;
  /** The code that replaces the cut, when other code shares its lines. */
  standIn: string;
  /** Whether the stand-in is needed even when the cut is alone on its lines. */
  isNeeded?: boolean;
}

/** The whole lines around a cut, with those that a backslash joins to them. */
function linesAround(text: string, { start, end }: Cut): [number, number] {
  let [from, to] = [start, end];
  while (from > 0 && (text[from - 1] !== "\n" || text[from - 2] === "\\")) from--;
  while (to < text.length && (text[to] !== "\n" || text[to - 1] === "\\")) to++;
  return [from, to];
}

function turnedOff(text: string, from: number, to: number, cuts: readonly Cut[]): string {
  const lines = text.slice(from, to);
  const rewritten = (standIn: (cut: Cut) => string): string =>
    cuts.reduceRight((rest, cut) => rest.slice(0, cut.start - from) + standIn(cut) + rest.slice(cut.end - from), lines);
  const rest = rewritten(() => "");
  const isAlone = !cuts.some(({ isNeeded }) => isNeeded) && /^[\s;]*(#.*)?\r?$/.test(rest) && !rest.includes(";;");
  const off = OFF + lines.replaceAll("\n", `\n${OFF}`);
  return isAlone ? off : `${off}\n${STAND_IN}\n${rewritten(({ standIn }) => standIn)}\n${STAND_IN_END}`;
}

/** The text with the lines of each cut commented out, and followed by a copy with the stand-ins where that is needed. */
export function withCuts(text: string, cuts: readonly Cut[]): string {
  const groups: { from: number; to: number; cuts: Cut[] }[] = [];
  for (const cut of cuts.toSorted((a, b) => a.start - b.start)) {
    const [[from, to], last] = [linesAround(text, cut), groups.at(-1)];
    if (last && from <= last.to) Object.assign(last, { to, cuts: [...last.cuts, cut] });
    else groups.push({ from, to, cuts: [cut] });
  }
  return groups.reduceRight(
    (rest, { from, to, cuts }) => rest.slice(0, from) + turnedOff(text, from, to, cuts) + rest.slice(to),
    text,
  );
}

/** The text as it was before any cuts, even those that were made in another's stand-in. */
export function withoutCuts(text: string): string {
  const bare = text.replace(STAND_INS, "");
  const earlier = bare === text ? text.replace(OFF_MARKS, "") : bare;
  return earlier === text ? text : withoutCuts(earlier);
}

/** The text with its stand-ins changed. */
export function withStandIns(text: string, change: (standIn: string) => string): string {
  return text.replace(STAND_INS, change);
}
