import { withZshBuiltins } from "../builtins.ts";
import { withoutComments } from "../quote.ts";
import first from "./first.zsh" with { type: "text" };
import instant from "./instant.zsh" with { type: "text" };
import start from "./instant-start.zsh" with { type: "text" };
import questions from "./questions.zsh" with { type: "text" };
import temporary from "./temporary.zsh" with { type: "text" };

const code = withZshBuiltins(withoutComments(first + temporary + instant + questions + start));

/** What the instant line of a zshrc runs. It starts no process and names no executable. */
export const INSTANT_SCRIPT: string = `# Written by prompt, and renewed by it: changes here are lost.\n${code}`;
