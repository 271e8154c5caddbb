// The line of a zshrc that reads a saved script, which must not run one that another user could have written.
import { quoteForSh } from "../system/processes/sh-quote.ts";

/** A test that a file and its folder are the user's, and that nobody else can write to them. It reads the same under any option. */
export function ownerTest(fileWord: string): string {
  return `emulate zsh -c ${quoteForSh(`() { set -- {$1:h,$1}(N-U^IW); (( $# == 2 )) } ${fileWord}`)}`;
}

export function hasOwnerTest(line: string): boolean {
  return line.includes("(N-U^IW)");
}

/** The line that the manual gives. */
export function savedScriptLine(fileWord = "~/.cache/prompt/init.zsh"): string {
  return `${ownerTest(fileWord)} && source ${fileWord} 2>/dev/null || eval "$(command prompt init zsh --save ${fileWord})"`;
}
