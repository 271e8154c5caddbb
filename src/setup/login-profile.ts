// A login shell may read a profile in place of the start-up file. macOS terminals and ssh start login shells.
import { isFile, realPath } from "../system/files/files.ts";
import { basename, join } from "../system/files/paths.ts";
import type { Draft } from "./draft.ts";
import { findInitCommands } from "./loaded-prompts.ts";
import { START_UP } from "./start-up.ts";

const MARK = '# "prompt setup" made this file, so that a login shell has the prompt too.';
const ADDED = /^# "prompt setup" made this file.*\r?\n.*\r?(?:\n|$)/gm;

function profilesOf({ shell, home }: Draft): string[] {
  return START_UP[shell].loginProfiles.map((name) => join(home, name));
}

/** The line that makes a profile read the start-up file. Other shells read ~/.profile too. */
function sourcingLine({ rc }: Draft): string {
  return `if [ -n "\${BASH_VERSION-}" ] && [ -f ~/${basename(rc.path)} ]; then . ~/${basename(rc.path)}; fi`;
}

/** Makes a profile if there is none. It is the last that the shell tries, and so hides none that is made later. */
export function withLoginProfile(draft: Draft): Draft {
  const profiles = profilesOf(draft);
  const last = profiles.at(-1);
  return last && !profiles.some(isFile) ? draft.with(last, `${MARK}\n${sourcingLine(draft)}\n`) : draft;
}

export function withoutProfileLine(content: string): string {
  return content.replace(ADDED, "");
}

/** The profile that a login shell reads without ever loading the prompt, and the line to add to its end. */
export function profileWithoutPrompt(draft: Draft): { path: string; line: string } | undefined {
  const profiles = profilesOf(draft);
  const path = profiles.find((each) => draft.contentOf(each) !== undefined) ?? profiles.at(-1);
  const inits = findInitCommands(draft);
  if (!path || !inits[0]) return undefined;
  const reaches = (from: string, to: string): boolean =>
    draft.follow([from]).some(({ files }) => files.some((file) => realPath(file) === realPath(to)));
  if (inits.some(({ file }) => reaches(path, file.path))) return undefined;
  // Two files that source each other would never end.
  return { path, line: reaches(draft.rc.path, path) ? inits[0].text : sourcingLine(draft) };
}
