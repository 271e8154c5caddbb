// The shell functions that a script can draw on. It gets only those that it calls.
import { UNKNOWN_NAME } from "../../segments/vcs/shared.ts";
import { cellWidth, printable } from "../format/text.ts";
import type { ScriptShell } from "../request/shells.ts";
import bashHooks from "./bash/hooks.bash" with { type: "text" };
import type { Code } from "./code.ts";
import fishBlocks from "./fish/blocks.fish" with { type: "text" };
import fishDirectory from "./fish/directory.fish" with { type: "text" };
import fishFiles from "./fish/files.fish" with { type: "text" };
import fishHg from "./fish/hg.fish" with { type: "text" };
import fishHooks from "./fish/hooks.fish" with { type: "text" };
import fishMachine from "./fish/machine.fish" with { type: "text" };
import fishSpans from "./fish/spans.fish" with { type: "text" };
import fishText from "./fish/text.fish" with { type: "text" };
import fishVcs from "./fish/vcs.fish" with { type: "text" };
import blocks from "./sh/blocks.sh" with { type: "text" };
import directory from "./sh/directory.sh" with { type: "text" };
import files from "./sh/files.sh" with { type: "text" };
import hg from "./sh/hg.sh" with { type: "text" };
import machine from "./sh/machine.sh" with { type: "text" };
import spans from "./sh/spans.sh" with { type: "text" };
import text from "./sh/text.sh" with { type: "text" };
import vcs from "./sh/vcs.sh" with { type: "text" };
import zshHooks from "./zsh/hooks.zsh" with { type: "text" };

const SH = [text, spans, blocks, files, directory, vcs, hg, machine];
const SOURCES: Readonly<Record<ScriptShell, readonly string[]>> = {
  zsh: [...SH, zshHooks],
  bash: [...SH, bashHooks],
  fish: [fishText, fishSpans, fishBlocks, fishFiles, fishDirectory, fishVcs, fishHg, fishMachine, fishHooks],
};
/** Matches a function at the left margin, with the comment above it. */
const FUNCTION = /^(?:#.*\n)*(?:function )?(_ep_\w+).*\n(?:(?: .*)?\n)*(?:\}.*|end)$/gm;
const LAST_CODE_POINT = 0x3ffff;

function controlsTable(code: Code): string {
  const characters = Array.from({ length: 0x2070 }, (_, point) => String.fromCharCode(point)).slice(1);
  const pairs = characters.flatMap((each) => (printable(each) === each ? [] : [each, printable(each)]));
  return code.setList("controls", pairs);
}

/** The table of code points at which the cell width changes. Unassigned ones are skipped, to keep it short. */
function widthsTable(code: Code): string {
  const changes: (string | number)[] = [0, 1];
  for (let point = 0xa0; point <= LAST_CODE_POINT; point++) {
    const character = String.fromCodePoint(point);
    const width = /\P{Assigned}|\p{Surrogate}/u.test(character) ? undefined : cellWidth(character);
    if (width !== undefined && width !== changes.at(-1)) changes.push(point.toString(16), width);
  }
  return code.setList("widths", changes);
}

/** The definitions that `roots` mention, and those that they mention in turn. */
export function link(code: Code, roots: string, generated: ReadonlyMap<string, string>): string[] {
  const offered = new Map<string, () => string>([
    ["_ep_controls", () => controlsTable(code)],
    ["_ep_widths", () => widthsTable(code)],
    ["_ep_unknown_name", () => code.set("unknown_name", UNKNOWN_NAME)],
    ["_ep_csi", () => code.set("csi", "\x1b[")],
  ]);
  for (const [definition, name = ""] of SOURCES[code.shell].join("\n").matchAll(FUNCTION))
    offered.set(name, () => definition);
  for (const [name, definition] of generated) offered.set(name, () => definition);

  const needed = new Map<string, string>();
  const visit = (source: string): void => {
    for (const [name] of source.replace(/^ *#.*/gm, "").matchAll(/\b_ep_\w+/g)) {
      const definition = needed.has(name) ? undefined : offered.get(name)?.();
      if (definition === undefined) continue;
      needed.set(name, definition);
      visit(definition);
    }
  };
  visit(roots);
  return [...offered.keys()].flatMap((name) => needed.get(name) ?? []);
}
