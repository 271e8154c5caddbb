// Turns what the terminal sends into actions.
import type { Action } from "./interview.ts";

/** What a key means. In raw mode, the keys that would send a signal arrive as characters. */
export type Key = Action | "interrupt" | "suspend";

const ESC = "\x1b";
const KEYS: Readonly<Record<string, Key>> = {
  "\r": "accept",
  "\n": "accept",
  " ": "accept",
  k: "up",
  j: "down",
  "\t": "down",
  b: "back",
  "\x7f": "back",
  "\b": "back",
  [ESC]: "back",
  r: "restart",
  f: "finish",
  q: "quit",
  "\x04": "quit",
  "\x0c": "redraw",
  "\x03": "interrupt",
  "\x1c": "interrupt",
  "\x1a": "suspend",
};
const ARROWS: Readonly<Record<string, Key>> = { A: "up", B: "down", C: "accept", D: "back" };
/** Matches pasted text, a sequence (the Linux console's begin with `[[`), a key with Alt, or one character. */
const TOKEN = new RegExp(`${ESC}(?:\\[200~[^]*?${ESC}\\[201~|\\[\\[.|\\[[0-?]*[ -/]*[@-~]|O.|[ -~])?|[^]`, "g");
const UNFINISHED = new RegExp(`${ESC}(?:\\[200~(?![^]*${ESC}\\[201~)[^]*|\\[\\[|\\[[0-?]*[ -/]*|O)?$`);

function keyOf(token: string): Key | undefined {
  if (/^[1-9]$/.test(token)) return Number(token) - 1;
  if (token.length === 1) return KEYS[token.toLowerCase()];
  return token.length === 3 ? ARROWS[token.charAt(2)] : undefined;
}

/**
 * Reads keys, dropping unknown ones and pasted text. Until `isEnd`, `rest` holds what may be the start of a
 * sequence.
 */
export function readKeys(input: string, isEnd = false): { keys: Key[]; rest: string } {
  const rest = UNFINISHED.exec(input)?.[0] ?? "";
  const whole = isEnd && rest === ESC ? input : input.slice(0, input.length - rest.length);
  return { keys: (whole.match(TOKEN) ?? []).flatMap((token) => keyOf(token) ?? []), rest: isEnd ? "" : rest };
}

/**
 * Reads a typed answer: a number, the start of one label, a command's letter, or an empty line for the marked
 * choice.
 */
export function readAnswer(line: string, labels: readonly string[]): Action | undefined {
  const answer = line.trim().toLowerCase();
  if (answer === "") return "accept";
  if (/^\d+$/.test(answer)) return labels[Number(answer) - 1] === undefined ? undefined : Number(answer) - 1;
  const command = (["back", "restart", "finish", "quit"] as const).find(
    (word) => answer === word || answer === word[0],
  );
  const named = labels.flatMap((label, index) => (label.toLowerCase().startsWith(answer) ? index : []));
  return command ?? (named.length === 1 ? named[0] : undefined);
}
