// The languages of Elvish, Xonsh and tcsh, read in outline.
import type { Language } from "./language.ts";
import { inOutline } from "./outline.ts";

/** Starship's name or path, perhaps in quotes. */
const STARSHIP = String.raw`["']?(?:[^\s"'(]*/)?starship(?![\w./-])["']?`;
const NEVER = /(?!)/;

/** Rewrites each test for Starship, given as a pattern with STARSHIP in it, as one for the program at a path. */
function rewriting(...rules: [test: RegExp, ours: (path: string) => string][]): Language["rewriteLookups"] {
  return (command, path) =>
    rules.reduce(
      (text, [test, ours]) =>
        text.replace(new RegExp(test.source.replace("STARSHIP", STARSHIP), "g"), () => ours(path)),
      command,
    );
}

const WHICH: [RegExp, (path: string) => string] = [/\b(?:which|where|command -v) +STARSHIP/, (path) => `which ${path}`];

export const ELVISH: Language = inOutline({
  quoted: /'[^']*'|"(?:\\[\s\S]|[^"\\])*"/,
  separator: /[\n;{}]/,
  keywords: /^(?:(?:else|elif|if)(?:\s+|$))*/,
  opens: /^\{$/,
  closes: /^\}$/,
  defines: /^fn +(\S+)/,
  assigns: /^(?:set-env +|(?:set|var) +(?:E:)?)(\w+) +(?:= +)?(.*)$/s,
  source: /^(?:use +|eval +\((?:slurp *< *|cat +))([^\s)]+)/,
  simplify: (written) =>
    written.replaceAll("$E:", "$").replace(/^[\w-]+(?:\/[\w-]+)*$/, (module) => `$elvish_folder/lib/${module}.elv`),
  folderVariables: ["elvish_folder"],
  nothing: "nop",
  rewriteLookups: rewriting(WHICH, [
    /\b(?:has-external|os:exists|(?:os|path):is-regular) +STARSHIP/,
    (path) => `has-external ${path}`,
  ]),
});

const XONSH_OUTLINE: Language = inOutline({
  quoted: /'''[\s\S]*?'''|"""[\s\S]*?"""|'(?:\\[\s\S]|[^'\\\n])*'|"(?:\\[\s\S]|[^"\\\n])*"/,
  separator: /[\n;]|:(?=\s)/,
  keywords: /^(?:(?:else|elif|if)(?:\s+|$))*/,
  opens: NEVER,
  closes: NEVER,
  defines: NEVER,
  assigns: /^\$(\w+) *= *(.*)$/s,
  source: /^source +(.*)$/s,
  simplify: (written) =>
    written
      .replace(/^[pfr]+(?=["'])/, "")
      .replace(/\{(\$\w+)\}/g, '"$1"')
      .replace(/\s*\+\s*/g, ""),
  folderVariables: [],
  nothing: "pass",
  rewriteLookups: rewriting(WHICH, [
    /\b(?:\w+\.)*(?:which|locate_binary|exists|isfile)\(STARSHIP\)/,
    (path) => `!(test -x ${path})`,
  ]),
});

export const XONSH: Language = {
  ...XONSH_OUTLINE,
  // Blocks are made by indenting.
  commands: (text) =>
    XONSH_OUTLINE.commands(text).map((command) => ({
      ...command,
      isTopLevel: command.isTopLevel && (text[command.start - 1] ?? "\n") === "\n",
    })),
};

export const TCSH: Language = inOutline({
  quoted: /\\[\s\S]|'[^'\n]*'|"[^"\n]*"|`[^`\n]*`/,
  // The last part is the space between the condition of an `if` and its command.
  separator: /[\n;]|&&|\|\||(?<=(?:^|[\n;])[ \t]*(?:else +)?if *\([^\n]*\))[ \t]+/,
  keywords: /^(?:else(?:\s+|$))?(?:if\s*(?=\())?/,
  opens: /^(?:then$|(?:foreach|while|switch)\b)/,
  closes: /^(?:endif|end|endsw|else +if\b.*)$/,
  defines: NEVER,
  assigns: /^(?:setenv|set|foreach) +(\w+)[ =(]+(.*?)[ )]*$/s,
  source: /^source +(\S+)/,
  simplify: (written) => written.replace(/\$\{(\w+)\}/g, '"$$$1"').replace(/\$home\b/g, "$$HOME"),
  folderVariables: [],
  nothing: ":",
  rewriteLookups: rewriting(WHICH, [/(?<![\w-])-[Xxefr]+ +STARSHIP/, (path) => `-x ${path}`]),
});
