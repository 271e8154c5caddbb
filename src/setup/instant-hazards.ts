// The lines of a zshrc that need the terminal, which the instant prompt keeps from them.
import type { RcFile, RcLine } from "./rc-file.ts";

export interface Hazard {
  text: string;
  fix: string;
  /** Whether the line fails where it is, below the instant line. */
  fails: boolean;
}

interface Kind {
  pattern: RegExp;
  does: string;
  fix?: string;
  fails?: boolean;
}

/** Matches these words where a command can start. */
const command = (words: string): RegExp =>
  new RegExp(`(?:^|[;&{(\`]|\\|\\||\\b(?:then|else|do|if|command) )\\s*(?:[\\w/]*/)?(?:${words})(?=[\\s;)\`]|$)`);

/** The kinds of hazard. The first that matches a line applies. */
const KINDS: readonly Kind[] = [
  {
    pattern: /\bGPG_TTY=["']?(\$\(|`)\S*tty\b/,
    does: "asks tty for the terminal, and finds none",
    fix: "write export GPG_TTY=$TTY",
  },
  { pattern: command('exec [A-Za-z/~$"]\\S*'), does: "replaces the shell, so a prompt may flash by first" },
  {
    pattern: command(
      "tmux(?= *($|[;&|)]))|tmux (?:-\\S+ )*(?:a|at|attach\\S*|new|new-session)(?!.* -\\w*d)|zellij(?= *$| attach)|screen|byobu",
    ),
    does: "starts a program that needs the terminal",
    fails: true,
  },
  {
    pattern: /\bZSH_TMUX_AUTOSTART=["']?true|\bzellij setup --generate-auto-start/,
    does: "has a plugin start a program that needs the terminal",
    fix: "start it from a line above the instant prompt instead",
    fails: true,
  },
  {
    pattern: command(
      "ssh-add(?! -[lL])|keychain|sudo(?! -n)|kinit|pass|op signin|bw unlock|gpg2? (?:.* )?(?:-d|--decrypt)",
    ),
    does: "may ask for a password, and the question would be hidden or take your keys",
  },
  {
    // The instant prompt itself shows the question of a read that waits for one key, or that has a question of its own.
    pattern: /^(?!.*(\bwhile\b|[<|]))(.*(;|&&|\bthen|\bif) )?(read(?![^;&]*(\s-\w*[kq]|\?))|vared)\s/,
    does: "asks a question, which may be hidden or get no answer",
  },
  {
    pattern: command("stty(?!.*(<| -[fF] ))"),
    does: "runs stty, which finds no terminal",
    fix: "add <$TTY to it",
    fails: true,
  },
  {
    pattern: /(\[|\btest|&&|\|\|) +-t +[012]\b/,
    does: "tests for a terminal, and finds none",
    fix: "test [[ -n $TTY ]] instead",
  },
];

/** The constructs that run no command at start-up: how each begins, and the brackets that enclose it. */
const DEFINITIONS: readonly (readonly [start: RegExp, open: string, close: string])[] = [
  [/^(function\s+[^\s{]|[\w:.+-]+\s*\(\))/, "{", "}"],
  [/^(typeset( -\w+)* )?\w+\+?=\(/, "(", ")"],
  [/^(alias|abbr|zstyle|bindkey)\b/, "{", "}"],
];

/** The lines that run at start-up: all but functions, aliases and lists, such as that of plugins. */
function runAtStart(lines: readonly RcLine[]): RcLine[] {
  let within: (typeof DEFINITIONS)[number] | undefined;
  let depth = 0;
  return lines.filter(({ text }) => {
    if (depth <= 0) within = DEFINITIONS.find(([start]) => start.test(text));
    if (within) depth = Math.max(0, depth) + text.split(within[1]).length - text.split(within[2]).length;
    return !within;
  });
}

export function findHazards(rc: RcFile, instantLine: number): Hazard[] {
  return runAtStart(rc.lines).flatMap(({ number, text }) => {
    const kind = number > instantLine && KINDS.find(({ pattern }) => pattern.test(text));
    if (!kind) return [];
    const fix = kind.fix ?? `move it above the instant prompt, which is on line ${instantLine}`;
    return { text: `line ${number} ${kind.does}`, fix, fails: kind.fails ?? false };
  });
}
