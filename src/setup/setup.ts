// What `prompt setup` does to a shell's start-up files.

import { say } from "../console/say.ts";
import type { Shell } from "../request/shells.ts";
import type { Environment } from "../system/environment.ts";
import { addedInitLine, MARK, withBlockAtEnd, withoutAddedLines } from "./added-lines.ts";
import { withStandIns } from "./cuts.ts";
import { Draft, decoded, encoded } from "./draft.ts";
import { initLine, otherCopyIn, programFor } from "./init-line.ts";
import { readyInstantPrompt, turnOnInstantPrompt, withInstantLine } from "./instant.ts";
import {
  findInitCommands,
  findOwnInitLine,
  findThemes,
  hasPromptinit,
  howToRemove,
  whereIs,
} from "./loaded-prompts.ts";
import { profileWithoutPrompt, withLoginProfile } from "./login-profile.ts";
import { manualPathLine } from "./manual-path.ts";
import type { Advice } from "./old-prompt.ts";
import { unloadsP10k } from "./p10k/unloading.ts";
import { type Place, placeFor } from "./place.ts";
import { requireSyntax, requireWritableFiles, writeChanges } from "./rc-change.ts";
import { adviceAfter, planSwitch, type SwitchChoices } from "./switching.ts";

export interface SetupChoices extends SwitchChoices {
  /** Whether to add the instant prompt. When left open, it is added only in the place of an old prompt's. */
  isInstant?: boolean;
}

/** Mends the lines that took an old prompt's place, when they name another copy of the executable. */
function withStandInsMended(start: Draft, place: Place): Draft {
  return findInitCommands(start).reduce((draft, command) => {
    const { file, text } = command;
    const old = otherCopyIn(decoded(text), draft.shell, place, draft.env);
    if (!old?.includes("/")) return draft;
    const path = encoded(programFor(start, place, command).path);
    const mend = (standIn: string): string => standIn.replaceAll(encoded(old), () => path);
    return draft.with(file.path, withStandIns(draft.contentOf(file.path) ?? "", mend));
  }, start);
}

/** Whether the line that setup once added to the end would still load this executable. */
function isAddedLineSound(draft: Draft, place: Place): boolean {
  const added = addedInitLine(draft.rc);
  const command = findInitCommands(draft).findLast(({ text }) => added?.includes(decoded(text)));
  if (!added || !command || otherCopyIn(added, draft.shell, place, draft.env)) return false;
  return !(added.startsWith('eval "$(prompt ') && hasPromptinit(draft, command));
}

/** The files with the init line at the end, unless another line loads the prompt, and with MANPATH's where needed. */
function withOurLines(draft: Draft, place: Place, isSwitch: boolean): Draft {
  const { shell, env, rc } = draft;
  const hasOwn = findOwnInitLine(draft) !== undefined && !unloadsP10k(rc);
  if (!isSwitch && (addedInitLine(rc) ? isAddedLineSound(draft, place) : hasOwn)) return draft;
  const bare = draft.with(rc.path, withoutAddedLines(rc.content));
  const lines = [manualPathLine(shell, place, env), !hasOwn && initLine(shell, programFor(bare, place))].filter(
    Boolean,
  );
  return lines.length === 0 ? bare : bare.with(rc.path, withBlockAtEnd(bare.rc, [MARK, ...lines, ""].join("\n")));
}

/** The reasons for the new lines that a reader would not expect. */
function explanations({ changes }: Draft): Advice[] {
  const adds = (pattern: RegExp): boolean =>
    changes.some(([before, after]) => pattern.test(after.content) && !pattern.test(before.content));
  return [
    adds(/\/prompt['"]? init /) && 'The line gives a path, since a new shell may not find this "prompt" by name',
    adds(/removes it\.\n.*MANPATH/) && 'The MANPATH line lets "man prompt" find its page',
  ].flatMap((text) => (text ? { text } : []));
}

function whatRemains(draft: Draft): Advice[] {
  const profile = profileWithoutPrompt(draft);
  const preset = draft.env.PROMPT_PRESET;
  return [
    ...findThemes(draft).map((theme) => ({
      text: `The start-up also loads ${theme.name}, which may draw over this prompt and slow it`,
      fix: howToRemove(theme),
    })),
    ...(preset ? [{ text: `PROMPT_PRESET is set, so the "${preset}" preset shows until you unset it` }] : []),
    ...(profile
      ? [{ text: `A login shell reads ${profile.path} and not this file`, fix: `add to it: ${profile.line}` }]
      : []),
  ];
}

function sayAdvice({ text, fix }: Advice): void {
  // A full stop would be copied with a command.
  const stop = fix?.match(/: |in place of|=""$/) ? "" : ".";
  say(fix ? `${text}. ${fix.charAt(0).toUpperCase()}${fix.slice(1)}${stop}` : `${text}.`, "Note: ");
}

/** Adds the prompt to a shell. `manPage` gives the manual page, in case the executable has to install itself. */
export function setUp(shell: Shell, env: Environment, choices: SetupChoices, manPage: () => string): void {
  const { isDry = false } = choices;
  const start = Draft.of(shell, env);
  const place = placeFor(env);
  if (place.install) {
    if (!isDry) place.install.run(manPage());
    say(`${isDry ? "Would install" : "Installed"} ${place.install.what}.`);
  }
  const mended = withStandInsMended(start, place);
  const plan = planSwitch(mended, place, choices);
  const isSwitch = plan.draft !== mended;
  const isInstant = choices.isInstant ?? plan.turnedOff.some((old) => old.wasInstant?.(start));
  const loading = withLoginProfile(withOurLines(plan.draft, place, isSwitch));
  const isChanged = loading.changes.length > 0;
  const draft = isInstant && isChanged ? loading.with(loading.rc.path, withInstantLine(loading.rc).content) : loading;

  requireSyntax(draft, isSwitch);
  const [init] = findInitCommands(draft);
  if (!init && isSwitch) {
    const reason = "as when a quotation, a block or a here-document is not closed";
    throw new Error(`a line at the end of ${draft.rc.path} would never run, ${reason}; nothing was changed`);
  }
  if (!isDry) requireWritableFiles(draft);

  plan.look?.keep(isDry);
  writeChanges(draft.changes, { isDry, globbed: start.files.filter((file) => file.isGlobbed).map(({ path }) => path) });
  if (isChanged && isInstant) readyInstantPrompt(draft.rc, env, isDry);
  else if (choices.isInstant) turnOnInstantPrompt(env, isDry);
  else if (!isChanged && init) say(`Already set up, on ${whereIs(init.file, init.start)}. "prompt doctor" checks it.`);
  const remaining = isChanged ? whatRemains(draft) : [];
  for (const advice of [...explanations(draft), ...adviceAfter({ ...plan, draft }, choices.keepsConfig), ...remaining])
    sayAdvice(advice);
}
