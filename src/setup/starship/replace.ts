// Puts our line in the place of Starship's, and mends the lines around it so that they work once Starship is gone.
import { type Cut, withCuts } from "../cuts.ts";
import { type Draft, encoded, type LoadedFile } from "../draft.ts";
import { initLine, type Program, programFor } from "../init-line.ts";
import { BOURNE } from "../languages/bourne.ts";
import type { Command } from "../languages/language.ts";
import { findOwnInitLine, isInert, isReached } from "../loaded-prompts.ts";
import type { Place } from "../place.ts";
import { isGenerated } from "../plugin-lists.ts";
import { START_UP } from "../start-up.ts";
import { findStarshipLoaders, type Loader, unquoted } from "./loaders.ts";
import { askingAfterUs } from "./presence.ts";

const COMPLETIONS = /\bstarship["']? +completions\b/;
/** Starship's commands that draw. Ours take the same flags. */
const DRAWS = /(?:command )?(?:[\w.~/-]*\/)?(?<![\w$-])starship (prompt|module)\b/g;
const FRAMEWORK_THEME = /^(?:export +)?ZSH_THEME=(?!""|''|$)\S+$/;

function isOhMyZshPlugin({ kind, file, start, end }: Loader): boolean {
  return kind === "member" && file.commands.some((list) => list.start < start && end < list.end);
}

/** What takes the place of a command that does not load Starship, and yet counts on it. */
function mended({ text }: Command, file: LoadedFile, loaders: readonly Loader[], program: Program): string | undefined {
  const { language } = START_UP[file.shell];
  if (COMPLETIONS.test(text) && !isInert(text)) return language.nothing;
  // Oh My Zsh's plugin for Starship turned the theme off.
  if (FRAMEWORK_THEME.test(text) && loaders.some(isOhMyZshPlugin)) return 'ZSH_THEME=""';
  // The command may stand in quotes, and once the prompt is loaded its name always works.
  const command = /['"]/.test(program.command) ? "prompt" : program.command;
  const drawing = text.replace(DRAWS, (_, word: string) => `${command} ${word === "module" ? word : "print"}`);
  if (drawing !== text && !/^(alias|abbr)\s/.test(text)) return drawing;
  const spellings = loaders.flatMap((loader) => (loader.file === file ? loader.spellings : []));
  return askingAfterUs(text, spellings, program, language);
}

/** Whether only its own bracket parts a test from the code after it, as in `if [[ … ]] then` or zsh's `if (( … )) { … }`. */
function isEndedByBracket({ text, end }: Command, { content, shell }: LoadedFile): boolean {
  return START_UP[shell].language === BOURNE && /^(\[\[|\(\()/.test(text) && /^[ \t]*[\w{]/.test(content.slice(end));
}

function cutsIn(
  file: LoadedFile,
  loaders: readonly Loader[],
  ours: readonly Loader[],
  draft: Draft,
  place: Place,
): Cut[] {
  const { nothing } = START_UP[file.shell].language;
  const programAt = (start: number): Program => programFor(draft, place, { file, start });
  const own = loaders.filter((loader) => loader.file === file);
  const replaced = own.map((loader): Cut => {
    const { start, end, kind, isTopLevel, shellWord } = loader;
    if (!ours.includes(loader)) return { start, end, standIn: kind === "member" ? "" : nothing, isNeeded: !isTopLevel };
    return { start, end, standIn: encoded(initLine(file.shell, programAt(start), shellWord)), isNeeded: true };
  });
  const isApart = (command: Command): boolean =>
    own.every(({ start, end }) => command.end <= start || command.start >= end);
  const around = file.commands.filter(isApart).flatMap((command): Cut | [] => {
    const isSpelled = own.some(({ spellings }) => spellings.some((word) => unquoted(command.text).includes(word)));
    if (!/starship|ZSH_THEME/i.test(command.text) && !isSpelled) return [];
    const { name, command: words, path } = programAt(command.start);
    const standIn = mended(command, file, loaders, {
      name: encoded(name),
      command: encoded(words),
      path: encoded(path),
    });
    if (standIn === undefined) return [];
    const isNeeded = standIn !== nothing || !command.isTopLevel;
    return { ...command, standIn: isEndedByBracket(command, file) ? `{ ${standIn}; }` : standIn, isNeeded };
  });
  return [...replaced, ...around];
}

/** The loaders that our line replaces. The rest are only turned off. */
function placesForOurs(loaders: readonly Loader[], draft: Draft): Loader[] {
  if (findOwnInitLine(draft)) return [];
  const lasting = loaders.filter(({ file }) => !isGenerated(file.path, draft));
  const lines = lasting.filter(({ kind }) => kind === "line");
  if (lines.some((line) => isReached(line, draft))) return lines;
  // The shell loads a saved script by itself. Where our line saves a script too, it replaces the line that did so.
  const next = START_UP[draft.shell].savedScript ? "saver" : "script";
  return [...lines, ...lasting.filter(({ kind }) => kind === next)];
}

/** The start-up files with all of Starship's loaders replaced or turned off, but for those that cannot be. */
export function withoutStarship(draft: Draft, place: Place): Draft {
  const loaders = findStarshipLoaders(draft).filter(({ kind, file }) => kind !== "shared" && file.isEditable);
  if (loaders.length === 0) return draft;
  const ours = placesForOurs(loaders, draft);
  const unread = loaders.flatMap(({ sources }) => sources);
  return draft.files
    .filter(({ path, isEditable }) => isEditable && !unread.includes(path))
    .reduce(
      (next, file) => next.with(file.path, withCuts(file.content, cutsIn(file, loaders, ours, draft, place))),
      draft,
    );
}
