// The languages that are read in outline.
import type { Language } from "./language.ts";
import { inOutline } from "./outline.ts";

export const FISH: Language = inOutline({
  quoted: /\\[\s\S]|'(?:\\[\s\S]|[^'\\])*'|"(?:\\[\s\S]|[^"\\])*"/,
  separator: /[\n;]|&&|\|\|/,
  keywords: /^(?:(?:else|if|while|and|or|not|!|begin)(?:\s+|$))*/,
  opens: /^(?:(?:and|or|not) +)?(?:if|while|for|switch|function|begin)(?:\s|$)/,
  closes: /^end(?:\s|$)/,
  defines: /^function +(\S+)/,
  assigns: /^(?:set(?: +-\S+)*|for|export|setenv) +(\w+)(?: +in |=| )\s*(.*)$/s,
  source: /^(?:builtin +)?(?:source|\.) +(.*?)(?: +[\d&]?>.*)?$/s,
  simplify: (written) =>
    written
      .replace(/\$?\((?:status (?:current-)?dirname|(?:path )?dirname \(status (?:-f|[\w-]*filename)\))\)/g, "$$0")
      .replace(/\{(\$\w+)\}/g, '"$1"'),
  folderVariables: ["__fish_config_dir"],
  functionFile: (name) => `functions/${name}.fish`,
  nothing: "true",
  isInstalled: (program) => `type -q ${program}`,
});

export const NU: Language = inOutline({
  quoted: /r#'[\s\S]*?'#|'[^']*'|`[^`]*`|"(?:\\[\s\S]|[^"\\])*"/,
  separator: /\n(?!\s*\|)|[;{}]/,
  keywords: /^(?:(?:else|if|not)(?:\s+|$))*/,
  opens: /^\{$/,
  closes: /^\}$/,
  defines: /^(?:export +)?def(?: +--\S+)* +["']?([^\s"']+)/,
  assigns: /^(?:const +|let +|\$env\.)(\w+) *= *(.*)$/s,
  source: /^(?:source(?:-env)?|(?:export +|overlay +)?use) +(\(.*\)|\$?"[^"]*"|'[^']*'|\S+)/s,
  simplify: (written) =>
    written
      .replace(/\$nu\.home-(?:path|dir)/g, "$$HOME")
      .replace(/\$nu\.default-config-dir/g, "$$nu_folder")
      .replaceAll("$env.", "$")
      .replace(/\s*\|\s*path expand/g, "")
      .replace(/\s*\|\s*path join +([^|)]*)/g, (_, parts: string) => `/${parts.trim().split(/ +/).join("/")}`)
      .replace(/\$(?=["'])|[()]/g, ""),
  folderVariables: ["nu_folder"],
  nothing: "null",
  isInstalled: (program) => `(which ${program} | is-not-empty)`,
});
