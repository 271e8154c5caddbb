// Which OSC sequences a terminal understands. One that does not may print them as text.
//
// TERM decides, since it is all that SSH and sudo pass on, and since each multiplexer sets it anew. Other variables
// only tell apart the terminals that share a name. A terminal that is not listed is taken for one of xterm's family,
// which all pass over a sequence that they do not know.

import type { Environment } from "./environment.ts";

/** The window's title (OSC 2), the folder (OSC 7), links (OSC 8), the background's colour (OSC 11), and marks (OSC 133). */
export type TerminalFeature = "title" | "folder" | "links" | "background" | "marks";

interface KnownTerminal {
  /** Environment variables, and what each must match. One that is unset counts as empty. */
  when: Readonly<Record<string, RegExp>>;
  features: readonly TerminalFeature[];
}

/** The first that matches decides. */
const KNOWN_TERMINALS: readonly KnownTerminal[] = [
  { when: { TERM: /^(dumb|unknown)(-|$)/ }, features: [] },
  // The consoles of Linux, the BSDs, Solaris and the Hurd, and serial lines.
  { when: { TERM: /^(linux|cons\d+|wsvt\d+|pccon\w*|sun|hurd|(pc)?ansi|vt\d+)([-.]|$)/ }, features: [] },
  // Emacs's `term` and `shell`, also where a start-up file has set TERM. Its vterm sets INSIDE_EMACS anew.
  { when: { TERM: /^eterm(-|$)/, INSIDE_EMACS: /^(?!vterm)/ }, features: [] },
  { when: { TERM: /^xterm(-\d*color)?$/, INSIDE_EMACS: /,(term:|comint)/, TERM_PROGRAM: /^$/ }, features: [] },
  // GNU screen passes over the others, but prints the end of a long one. tmux may call itself "screen" too.
  { when: { TERM: /^screen\./ }, features: ["title"] },
  { when: { TERM: /^screen/, STY: /./, TMUX: /^$/ }, features: ["title"] },
];

const FEATURE_BY_NUMBER: Readonly<Record<string, TerminalFeature>> = {
  0: "title",
  1: "title",
  2: "title",
  7: "folder",
  8: "links",
  11: "background",
  133: "marks",
};

function knownTerminal(env: Environment): KnownTerminal | undefined {
  return KNOWN_TERMINALS.find(({ when }) =>
    Object.entries(when).every(([name, pattern]) => pattern.test(env[name] ?? "")),
  );
}

export function terminalHas(env: Environment, feature: TerminalFeature): boolean {
  return knownTerminal(env)?.features.includes(feature) ?? true;
}

/** Whether an escape sequence from a config or a command may be sent. Only an OSC sequence is ever held back. */
export function terminalTakes(env: Environment, sequence: string): boolean {
  if (!sequence.startsWith("\x1b]")) return true;
  const feature = FEATURE_BY_NUMBER[Number.parseInt(sequence.slice(2), 10)];
  return feature ? terminalHas(env, feature) : knownTerminal(env)?.features.length !== 0;
}
