import { withZshBuiltins } from "../builtins.ts";
import { quote, withoutComments } from "../quote.ts";
import background from "./background.zsh" with { type: "text" };
import boot from "./boot.zsh" with { type: "text" };
import channel from "./channel.zsh" with { type: "text" };
import editor from "./editor.zsh" with { type: "text" };
import finish from "./finish.zsh" with { type: "text" };
import first from "./first.zsh" with { type: "text" };
import hooks from "./hooks.zsh" with { type: "text" };
import neighbours from "./neighbours.zsh" with { type: "text" };
import outcome from "./outcome.zsh" with { type: "text" };
import repaint from "./repaint.zsh" with { type: "text" };
import resident from "./resident.zsh" with { type: "text" };
import setup from "./setup.zsh" with { type: "text" };
import state from "./state.zsh" with { type: "text" };
import temporary from "./temporary.zsh" with { type: "text" };
import unemulated from "./unemulated.zsh" with { type: "text" };

const asWord = (script: string): string => quote(withZshBuiltins(withoutComments(script)));

// Functions defined under `emulate -c` keep its options wherever they are called, and no alias reaches into them.
const defineBoot = `'builtin' 'emulate' 'zsh' '-o' 'no_aliases' '-o' 'no_xtrace' '-c' ${asWord(first + boot)}`;
// The first part is enough to start the resident. The parts are kept apart, since the time that zsh takes to parse
// one text grows with the square of the number of its functions.
const parts = [
  state + resident,
  channel,
  outcome,
  hooks,
  neighbours,
  editor,
  repaint,
  temporary,
  finish,
  background,
  setup,
];
const deferred = parts.map(asWord).join(" ");
// An array is never exported, even under ALL_EXPORT. As an argument, the text would be copied several times.
const keepDeferred = `'builtin' 'typeset' '-ga' '_prompt_deferred'\n_prompt_deferred=(${deferred})`;

/** The settings that `_prompt_setup` is given go between these two. */
export const SCRIPT_START: string = `${defineBoot}\n${keepDeferred}\n_prompt_setup`;
export const SCRIPT_END: string = `\n${withoutComments(unemulated)}`;
