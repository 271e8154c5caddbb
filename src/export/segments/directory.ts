import type { DirectoryOptions, directory as directorySegment } from "../../../segments/folder/directory.ts";
import { rulesOf } from "../../../segments/folder/substitutions.ts";
import { SHELL_TRAITS } from "../../request/shells.ts";
import { VCS_KINDS } from "../../vcs/discover.ts";
import { type Case, type Lines, OUT, ownVariable, variable, type Word } from "../code.ts";
import { CHECKOUT_MARKERS } from "../conditions.ts";
import type { ExporterOf, Program } from "../program.ts";
import { choice, type ScriptValue, scriptData } from "../script-value.ts";

function repositoryRoot(program: Program, name: string, markers: readonly string[] | false): Lines {
  const found = markers && program.call("find_root", ...markers);
  return program.branch([found, [program.call("spell_root"), program.set(name, OUT)]], [true, [program.set(name, "")]]);
}

function nameFolders(program: Program, options: DirectoryOptions): Lines {
  const home = ownVariable("home");
  const folderOf = (pattern: string): Word =>
    /^~(\/|$)/.test(pattern) ? program.joined(home, pattern.slice(1)) : pattern;
  const bookmarks = Object.entries(options.bookmarks).flatMap(([pattern, label]) => {
    if (!pattern.includes("*")) return program.call("bookmark", folderOf(pattern.replace(/\/+$/, "")), label);
    program.leftOut.add("directory.bookmarks with *");
    return [];
  });
  return [
    program.call("spell_home"),
    program.set("home", OUT),
    program.set("named", 0),
    program.set("whole", variable("PWD")),
    ...bookmarks,
    ...(options.contract_home ? [program.call("bookmark", home, options.home_symbol)] : []),
    ...(options.use_named_directories && SHELL_TRAITS[program.shell].hasNamedDirectories
      ? [program.call("named_directories")]
      : []),
  ];
}

function preparePath(program: Program, options: DirectoryOptions): Lines {
  const rules = rulesOf(options.substitutions);

  const replacements = rules
    .filter((rule) => rule.from && !rule.regex)
    .map(({ from, to }) => program.call("replace", OUT, from, to));
  program.definitions.set(
    "_ep_substitute",
    program.define("substitute", [program.set("out", program.args), ...replacements]),
  );
  const stylesRoot = options.repo_root_style !== undefined;
  return [
    ...nameFolders(program, options),
    ...repositoryRoot(program, "start_root", options.truncate_to_repo && CHECKOUT_MARKERS.git),
    ...repositoryRoot(
      program,
      "marked_root",
      (options.keep_repo_root || stylesRoot) && VCS_KINDS.flatMap((kind) => CHECKOUT_MARKERS[kind]),
    ),
    program.call("split_path"),
    program.call(
      "shorten_path",
      options.truncation_length,
      Math.max(0, options.keep_first),
      Number(options.keep_repo_root),
      rules.length === 0 ? Math.max(0, options.fish_style_pwd_dir_length) : 0,
      options.shortened_symbol,
      options.separator,
      options.truncation_symbol,
      stylesRoot ? 1 : "",
    ),
  ];
}

export const directory: ExporterOf<typeof directorySegment> = (program, options) => {
  program.prepare("step|root_shown", preparePath(program, options));
  const { style, repo_root_style = style, before_repo_root_style = style } = options;
  const extras = { last: options.last_style, short: options.shortened_style, separator: options.separator_style };
  const part = (name: string, base: string): ScriptValue => {
    const looks = Object.entries(extras).map(
      ([look, extra]): Case<ScriptValue> => [
        Boolean(extra) && program.test(ownVariable("look"), "=", look),
        { kind: "span", type: "data", word: ownVariable("step"), style: `${base} ${extra}` },
      ],
    );
    const value = choice(...looks, [true, scriptData(ownVariable("step"))]);
    return { kind: "repeated", next: program.call("next_step", name), value, filled: program.call("has_part", name) };
  };
  const here = variable("PWD");
  return {
    shown: true,
    formats: [
      [options.repo_root_style !== undefined && program.filled(ownVariable("root_shown")), options.repo_root_format],
      [true, options.format],
    ],
    variables: {
      before_root_path: part("before", before_repo_root_style),
      repo_root: part("root", repo_root_style),
      path: part("rest", style),
      read_only: choice(
        [program.not(program.test("-d", here)), scriptData(options.missing)],
        [program.not(program.test("-w", here)), scriptData(options.read_only)],
      ),
    },
    styles: { repo_root_style: [[true, repo_root_style]], before_repo_root_style: [[true, before_repo_root_style]] },
  };
};
