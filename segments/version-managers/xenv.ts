// rbenv and its descendants, which all choose a version in the same way.
import type { OptionsOf } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { isDirectory } from "../../src/system/files/files.ts";
import { isAbsolute } from "../../src/system/files/paths.ts";
import { defineSegment, type Segment } from "../define.ts";
import { CHOICE_OPTIONS, CHOICE_VARIABLES, lookOptions } from "./choice.ts";

const ROWS = {
  goenv: { title: "Go", symbol: "go ", style: "cyan" },
  jenv: { title: "Java", symbol: "java ", style: "blue" },
  luaenv: { title: "Lua", symbol: "lua ", style: "blue" },
  nodenv: { title: "Node.js", symbol: "node ", style: "green" },
  phpenv: { title: "PHP", symbol: "php ", style: "purple" },
  plenv: { title: "Perl", symbol: "perl ", style: "blue" },
  pyenv: { title: "Python", symbol: "py ", style: "cyan" },
  rbenv: { title: "Ruby", symbol: "rb ", style: "red" },
  scalaenv: { title: "Scala", symbol: "scala ", style: "red" },
} as const;

export type XenvName = keyof typeof ROWS;

export interface XenvChoice extends Record<string, string | undefined> {
  version: string;
  source: string;
  base_version: string | undefined;
}

/** The version that a manager has chosen. If the manager has no folder, no more is loaded and PATH is not searched. */
export function xenvChoice(
  context: Context,
  name: XenvName,
  rules: OptionsOf<typeof CHOICE_OPTIONS>,
): XenvChoice | undefined {
  const root = context.env[`${name.toUpperCase()}_ROOT`] || (context.home && `${context.home}/.${name}`);
  if (!root || !isAbsolute(root) || !isDirectory(root)) return undefined;
  return require<typeof import("./xenv-choice.ts")>("./xenv-choice.ts").readChoice(context, name, root, rules);
}

export function xenvSegment(name: XenvName): Segment {
  const { title, symbol, style } = ROWS[name];
  return defineSegment({
    name,
    about: `The version of ${title} that ${name} has chosen, when it is not the global one`,
    options: {
      ...lookOptions(symbol, style, name === "pyenv" ? "$version( $base_version)" : undefined),
      ...CHOICE_OPTIONS,
    },
    variables: {
      ...CHOICE_VARIABLES,
      ...(name === "pyenv" && {
        base_version: "For a virtual environment of pyenv's, the version that it was made from",
      }),
    },
    triggers: { variables: [`${name.toUpperCase()}_ROOT`], paths: [`~/.${name}`] },
    dependsOn: "files",
    collect: (context, options) => xenvChoice(context, name, options),
  });
}
