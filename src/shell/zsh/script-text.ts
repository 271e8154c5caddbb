// Macros: the script is stripped, quoted and hashed as the executable is built.
import { quote, withoutComments } from "../quote.ts";
import boot from "./boot.zsh" with { type: "text" };
import channel from "./channel.zsh" with { type: "text" };
import editor from "./editor.zsh" with { type: "text" };
import hooks from "./hooks.zsh" with { type: "text" };
import setup from "./setup.zsh" with { type: "text" };
import unemulated from "./unemulated.zsh" with { type: "text" };

/** The script before, and after, the settings that `_prompt_setup` is given. */
export function scriptAround(): [string, string] {
  // Functions defined under `emulate -c` keep its options wherever they are called, and no alias reaches into them.
  const defineBoot = `'builtin' 'emulate' 'zsh' '-o' 'no_aliases' '-c' ${quote(withoutComments(boot))}`;
  const rest = quote(withoutComments(channel + hooks + editor + setup));
  return [`${defineBoot}\n_prompt_setup 'rest' ${rest}`, `\n${withoutComments(unemulated)}`];
}

/** Tells this build's script from another's, whose messages may differ. */
export function scriptVersion(): string {
  return Bun.hash(scriptAround().join("")).toString(36);
}
