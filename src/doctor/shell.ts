import { lineAt } from "../import/zsh/parse.ts";
import { SHELL_TRAITS, SHELLS } from "../request/shells.ts";
import { Draft } from "../setup/draft.ts";
import { findInitCommands, hasPromptinit, whereIs } from "../setup/loaded-prompts.ts";
import { profileWithoutPrompt } from "../setup/login-profile.ts";
import { OLD_PROMPTS, switchCommand } from "../setup/switching.ts";
import { syntaxFault } from "../setup/syntax-check.ts";
import { hasLoadedPrompt, userShell } from "../setup/user-shell.ts";
import { type Check, type CheckResult, note, ok, problem } from "./check.ts";
import { keepsOwnConfig } from "./other-prompts.ts";

function syntaxProblems({ files, env }: Draft): CheckResult[] {
  return files
    .filter(
      ({ isRun, isEditable, commands }) => isRun && isEditable && commands.some(({ text }) => / init /.test(text)),
    )
    .flatMap((file) => {
      const fault = syntaxFault(file, env);
      return fault ? problem(`${file.path} does not parse: ${fault}`, "mend that line") : [];
    });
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
    return [problem(`${draft.rc.path} does not load it`, `run "${command}"`)];
  }
  const { file, start, text } = init;
  const profile = profileWithoutPrompt(draft);
  const forLogin =
    profile &&
    (draft.contentOf(profile.path) === undefined ? 'run "prompt setup"' : `add to ${profile.path}: ${profile.line}`);
  const isShadowed = text.includes("$(prompt ") && hasPromptinit(draft, init);
  return [
    isLive
      ? ok(`${file.path} loads it on line ${lineAt(file.content, start)}`)
      : problem(`${file.path} loads it, but this shell has not`, `open a new terminal, or run "exec ${name}"`),
    ...(isLive ? [] : syntaxProblems(draft)),
    ...(isShadowed
      ? [
          problem(
            'after promptinit, "prompt" is a function of zsh',
            `write "command prompt" on ${whereIs(file, start)}`,
          ),
        ]
      : []),
    ...(forLogin ? [(isLive ? note : problem)("a login shell does not load it", forLogin)] : []),
  ];
};
