// The line that unloads Powerlevel10k, for when what loads it cannot be changed.
import { withBlockAtEnd } from "../added-lines.ts";
import type { RcFile } from "../rc-file.ts";

const BLOCK = `# "prompt setup" could not stop Powerlevel10k from loading, so this unloads it.
(( ! \${+functions[prompt_powerlevel9k_teardown]} )) || prompt_powerlevel9k_teardown
`;
const ADDED = /(?:(?<=^|\n)\n)?# "prompt setup" could not stop Powerlevel10k.*\r?\n.*_teardown.*\r?(?:\n|$)/g;

/** Whether the zshrc has that line. It resets the prompt, so ours has to be loaded below it. */
export function unloadsP10k({ lines }: RcFile): boolean {
  return lines.some(({ text }) => text.endsWith("|| prompt_powerlevel9k_teardown"));
}

export function withUnloading(rc: RcFile): string {
  return unloadsP10k(rc) ? rc.content : withBlockAtEnd(rc, BLOCK);
}

export function withoutUnloading(content: string): string {
  return content.replace(ADDED, "");
}
