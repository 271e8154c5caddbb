import { lineAt } from "../import/zsh/parse.ts";
import { SHELL_TRAITS, SHELLS } from "../request/shells.ts";
import { Draft } from "../setup/draft.ts";
import { findInitCommands, hasPromptinit, type InitCommand, whereIs } from "../setup/loaded-prompts.ts";
import { profileWithoutPrompt } from "../setup/login-profile.ts";
import { STARSHIP } from "../setup/starship/switch.ts";
import { OLD_PROMPTS, switchCommand } from "../setup/switching.ts";
import { syntaxFault } from "../setup/syntax-check.ts";
import { hasLoadedPrompt, userShell } from "../setup/user-shell.ts";
import { type Check, type CheckResult, note, ok, problem } from "./check.ts";
import { keepsOwnConfig } from "./other-prompts.ts";

/** Starship's commands for fish, which our script defines too. */
const NEEDS_SCRIPT = /^(en|dis)able_transience$/;

function syntaxProblems({ rc, env }: Draft): CheckResult[] {
  const fault = syntaxFault(rc, env);
  return fault ? [problem(`${rc.path} does not parse: ${fault}`, "mend that line")] : [];
}

/** The lines that cannot work where they stand, above or below the one that loads the prompt. */
function orderProblems(init: InitCommand, draft: Draft): CheckResult[] {
  const { file, start, text } = init;
  const isShadowed = text.includes("$(prompt ") && hasPromptinit(draft, init);
  const hasStarship = STARSHIP.findLoader(draft) !== undefined;
  const early = file.commands.filter(
    (each) => NEEDS_SCRIPT.test(each.text) && each.start < start && !each.functionName,
  );
  return [
    ...(isShadowed
      ? [
          problem(
            'after promptinit, "prompt" is a function of zsh',
            `write "command prompt" on ${whereIs(file, start)}`,
          ),
        ]
      : []),
    ...(hasStarship ? [] : early).map((each) =>
      problem(
        `${each.text} runs before the prompt is loaded`,
        `move ${whereIs(file, each.start)} to the end of that file`,
      ),
    ),
  ];
}

export const shell: Check = (env) => {
  const name = userShell(env)?.shell;
  if (!name) {
    const titles = SHELLS.map((each) => SHELL_TRAITS[each].title);
    const known = `${titles.slice(0, -1).join(", ")} or ${titles.at(-1)}`;
    return [problem(`this shell is not ${known}`, 'start one of them, and run "prompt setup"')];
  }
  const draft = Draft.of(name, env);
  const init = findInitCommands(draft).at(-1);
  const isLive = hasLoadedPrompt(env);
  if (!init && isLive) return [ok(`this ${name} has the prompt`)];
  if (!init) {
    const old = OLD_PROMPTS.find((each) => each.findLoader(draft));
    const command = old ? switchCommand(old, draft, keepsOwnConfig(env)) : "prompt setup";
    return [...syntaxProblems(draft), problem(`${draft.rc.path} does not load it`, `run "${command}"`)];
  }
  const { file, start } = init;
  const profile = profileWithoutPrompt(draft);
  const forLogin =
    profile &&
    (draft.contentOf(profile.path) === undefined ? 'run "prompt setup"' : `add to ${profile.path}: ${profile.line}`);
  return [
    isLive
      ? ok(`${file.path} loads it on line ${lineAt(file.content, start)}`)
      : problem(`${file.path} loads it, but this shell has not`, `open a new terminal, or run "exec ${name}"`),
    ...(isLive ? [] : syntaxProblems(draft)),
    ...orderProblems(init, draft),
    ...(forLogin ? [(isLive ? note : problem)("a login shell does not load it", forLogin)] : []),
  ];
};
