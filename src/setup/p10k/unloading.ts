// The line that unloads Powerlevel10k, for when what loads it cannot be changed.
import { withBlockAtEnd } from "../added-lines.ts";
import type { Draft } from "../draft.ts";
import { findInitLine } from "../loaded-prompts.ts";
import type { RcFile } from "../rc-file.ts";

const BLOCK = `# "prompt setup" could not stop Powerlevel10k from loading, so this unloads it.
(( ! \${+functions[prompt_powerlevel9k_teardown]} )) || prompt_powerlevel9k_teardown
`;
const ADDED = /(?:(?<=^|\n)\n)?# "prompt setup" could not stop Powerlevel10k.*\r?\n.*_teardown.*\r?(?:\n|$)/g;

export function unloadsP10k({ lines }: RcFile): boolean {
  return lines.some(({ text }) => text.endsWith("|| prompt_powerlevel9k_teardown"));
}

/** The zshrc's content with that line. It resets the prompt, so it comes before any line that loads ours. */
export function withUnloading({ rc }: Draft): string {
  if (unloadsP10k(rc)) return rc.content;
  const own = findInitLine(rc)?.number;
  if (own === undefined) return withBlockAtEnd(rc, BLOCK);
  const lines = rc.content.split("\n");
  return lines.toSpliced(own - 1, 0, BLOCK.trimEnd()).join("\n");
}

export function withoutUnloading(content: string): string {
  return content.replace(ADDED, "");
}
