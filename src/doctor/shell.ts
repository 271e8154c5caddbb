import { SHELL_TRAITS, SHELLS } from "../request/shells.ts";
import { findInitLine, findPromptinit } from "../setup/loaded-prompts.ts";
import { profileSkippingRc, readRcFile, sourcingLine } from "../setup/rc-file.ts";
import { hasLoadedPrompt, userShell } from "../setup/user-shell.ts";
import { type Check, note, ok, problem } from "./check.ts";

export const shell: Check = (env) => {
  const name = userShell(env)?.shell;
  if (!name) {
    const titles = SHELLS.map((each) => SHELL_TRAITS[each].title);
    const known = `${titles.slice(0, -1).join(", ")} or ${titles.at(-1)}`;
    return [problem(`this shell is not ${known}`, 'start one of them, and run "prompt setup"')];
  }
  const rc = readRcFile(name, env);
  const line = findInitLine(rc);
  const isLive = hasLoadedPrompt(env);
  if (!line)
    return [isLive ? ok(`this ${name} has the prompt`) : problem(`${rc.path} does not load it`, 'run "prompt setup"')];
  const results = [
    isLive
      ? ok(`${rc.path} loads it on line ${line.number}`)
      : problem(`${rc.path} loads it, but this shell has not`, `open a new terminal, or run "exec ${name}"`),
  ];
  if ((findPromptinit(rc) ?? Infinity) < line.number && /\$\(prompt /.test(line.text)) {
    results.push(
      problem('after promptinit, "prompt" is a function of zsh', `write "command prompt" on line ${line.number}`),
    );
  }
  const profile = profileSkippingRc(rc);
  return profile
    ? [...results, note(`a login shell reads only ${profile}`, `add to it: ${sourcingLine(rc)}`)]
    : results;
};
