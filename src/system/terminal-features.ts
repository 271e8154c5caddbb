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

export function terminalHas(env: Environment, feature: TerminalFeature): boolean {
  const known = KNOWN_TERMINALS.find(({ when }) =>
    Object.entries(when).every(([name, pattern]) => pattern.test(env[name] ?? "")),
  );
  return known?.features.includes(feature) ?? true;
}
