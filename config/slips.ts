// Names that people bring from other prompts, or guess, and what each is called here.
import { valueAt } from "../src/system/documents/documents.ts";
import { COLOR_SCHEMES } from "./layout-options.ts";
import type { KeyPath, Shape } from "./options.ts";

/** Keys that people guess, with the options that they may mean. The first that the table has is suggested. */
const KEYS: readonly (readonly [written: RegExp, options: readonly string[], example?: string])[] = [
  [/^(theme|preset|base|inherits?|import|includes?|source)$/, ["extends"], 'as in extends = "pure"'],
  [/^(enabled?|show|visible|active|on)$/, ["disabled"], "where false shows it"],
  [/^(disable|hide|hidden|off)$/, ["disabled"], "where true hides it"],
  [/^(disabled?|on|active|enable)$/, ["enabled"]],
  [/^((text_?|fg_?|foreground_?)?colou?rs?|fg|foreground)$/, ["style", "style_user"], 'as in "bold red"'],
  [/^(bg|background)(_?colou?r)?$/, ["style", "style_user"], 'as in "bg:blue"'],
  [/^(bold|italic|underline|dim(med)?)$/, ["style", "style_user"], 'as in "bold italic red"'],
  [/^style$/, ["style_user", "added_style", "success_symbol", "display"]],
  [
    /^(icon|glyph|logo|emoji|char(acter)?|sign|visual_identifier(_expansion)?)$/,
    ["symbol", "success_symbol", "symbols"],
  ],
  [/^(template|text|content(_expansion)?|layout)$/, ["format"]],
  [/^(prompt|ps1|left|left_(format|prompt(_elements|_items)?)|segments|modules|order|elements)$/, ["format"]],
  [/^(rprompt|rps1|right|right_prompt(_elements|_items)?|rprompt_order)$/, ["right_format"]],
  [/^(ps2|prompt2|secondary_prompt|continuation(_format)?)$/, ["continuation_prompt"]],
  [/^((enable_)?transien(t|ce)(_prompt)?)$/, ["transient_format"], 'as in transient_format = "$character"'],
  [/^(right_transient(_format|_prompt)?|transient_(right(_prompt)?|rprompt))$/, ["transient_right_format"]],
  [/^(new_?line|blank_line|prompt_add_newline|add_newline_before)$/, ["add_newline"]],
  [/^(colou?r_?scheme|scheme|colou?rs)$/, ["palette"]],
  [/^(timeout)$/, ["command_timeout"]],
  [
    /^(max_(depth|length|len)|depth|length|trunc(ate)?|shorten_dir_length)$/,
    ["truncation_length", "commit_hash_length"],
  ],
  [/^(threshold|min_duration|max_exec_time)$/, ["min_time"]],
  [/^(always|always_show|show_always|always_enabled)$/, ["show_always", "ssh_only", "force_display"]],
  [/^(cmd|run|exec|script)$/, ["command"]],
  [/^(if|condition|always|show_always)$/, ["when"]],
  [/^(include_folders|only_dirs)$/, ["only_in"]],
  [/^(exclude_folders|ignore_dirs|disabled_dir_pattern)$/, ["not_in"]],
  [/^(env|var|name)$/, ["variable"]],
];

/** The marks of `git_status` that people try to hide with a switch, such as `show_stash`. */
const GIT_MARKS = ["stashed", "untracked", "modified", "staged", "deleted", "renamed", "conflicted", "ahead", "behind"];

/** Each segment's other names, in Powerlevel10k, Oh My Posh, Spaceship, Tide and common use. */
const SEGMENTS: Readonly<Record<string, string>> = {
  directory: "dir cwd pwd path folder",
  git_branch: "branch git",
  git_status: "gitstatus",
  character: "char prompt_char prompt_symbol",
  cmd_duration: "duration command_execution_time executiontime execution_time exec_time took elapsed",
  status: "exit exit_code exit_status error",
  username: "user context session whoami",
  hostname: "host",
  jobs: "background_jobs",
  line_break: "newline new_line line_sep",
  time: "clock",
  os: "os_icon",
  memory_usage: "ram memory mem",
  localip: "ip",
  kubernetes: "k8s kube kubectl kubecontext",
  docker_context: "docker",
  gcloud: "gcp",
  azure: "az",
  terraform: "tf tofu",
  nix_shell: "nix",
  conda: "anaconda",
  env_var: "env",
  hg_branch: "mercurial",
  svn_branch: "svn",
  nodejs: "node js javascript npm nvm",
  python: "py venv virtualenv pyenv",
  golang: "go",
  rust: "rustc cargo",
  ruby: "rbenv rvm",
  rlang: "r",
  dotnet: "csharp",
};

/** Tables that people guess, with advice on where their keys belong. */
const TABLES: readonly (readonly [written: RegExp, advice: string])[] = [
  [/^(prompt|general|settings|options|global|config)$/, "its keys go before the first [table], with no header"],
  [
    /^(segments?|modules?|blocks?)$/,
    "each segment has a table of its own name, such as [directory], and `format` orders them",
  ],
  [
    /^(lang(uage)?s?|runtimes?|versions?)$/,
    "each language has a table of its own, such as [nodejs]; to hide them all, set `format` and `right_format` to what you do want",
  ],
  [/^(colou?rs)$/, 'name colours in [palettes.mine], and choose that with palette = "mine"'],
  [/^(theme|preset)$/, 'choose a look before the first [table], as in extends = "pure"'],
  [/^transient(_prompt)?$/, 'write transient_format = "$character" before the first [table]'],
];

/** Starship's presets, each with the nearest of ours. */
export const NEAREST_TO_STARSHIPS: ReadonlyMap<string, string> = new Map([
  ["bracketed-segments", "yazpt"],
  ["catppuccin-powerline", "powerline"],
  ["gruvbox-rainbow", "powerline"],
  ["jetpack", "minimal"],
  ["nerd-font-symbols", "powerline"],
  ["no-empty-icons", "default"],
  ["no-nerd-font", "default"],
  ["no-runtime-versions", "compact"],
  ["pastel-powerline", "powerline"],
  ["plain-text-symbols", "plain"],
  ["pure-preset", "pure"],
  ["tokyo-night", "powerline"],
]);

function respell(table: string, written: string, shape: Shape): string {
  if (table === "git" && /style|colou?r|symbol|icon|format|abled?$|^(branch|status|show)$/.test(written)) {
    return "; git's segments are set in [git_branch] and [git_status]";
  }
  const key = written
    .toLowerCase()
    .replaceAll("-", "_")
    .replace(/^powerlevel9k_/, "");
  const has = (option: string): boolean => Object.hasOwn(shape, option) || (table === "" && option === "extends");
  for (const [pattern, options, example] of KEYS) {
    const meant = pattern.test(key) ? options.find(has) : undefined;
    if (meant)
      return `; did you mean "${meant}"${example && /^(extends|disabled|style|transient)/.test(meant) ? `, ${example}` : ""}?`;
  }
  if (table !== "" && /^(position|side|align(ment)?|placement|left|right)$/.test(key) && has("format")) {
    return "; a segment shows where the root key `format` or `right_format` names it";
  }
  const counted = table === "git_status" && /^(?:show|hide|ignore|disable)_(\w{5})/.exec(key)?.[1];
  const mark = counted && GIT_MARKS.find((each) => each.startsWith(counted));
  if (mark) return `; did you mean "${mark}", where "" hides it?`;
  const isLook = table === "" && /^(colou?r|style|symbol|enabled|disabled|version_format)$/.test(key);
  if (isLook)
    return `; it belongs in the table of a segment, such as [${key === "version_format" ? "nodejs" : "directory"}]`;
  // Such as `[[blocks]]`, or `dir = "blue"`.
  return table === "" ? slipInTable(key) : "";
}

/**
 * Advice on an unknown key, as the end of a message like that of `didYouMean`, or "". `shape` is that of the table at
 * the first `depth` keys of the path.
 */
export function slipInKey(path: KeyPath, depth: number, shape: Shape): string {
  const inner = path.slice(depth, -1).reduce((outer, key) => valueAt(outer, key, "type", "shape"), shape as unknown);
  return inner ? respell(path.length > 1 ? String(path[0]) : "", String(path.at(-1)), inner as Shape) : "";
}

export function slipInSegment(written: string): string {
  const name = written.toLowerCase().replace(/_version$/, "");
  const meant = Object.keys(SEGMENTS).find((each) => each === name || SEGMENTS[each]?.split(" ").includes(name));
  return meant ? `; did you mean "${meant}"?` : "";
}

export function slipInTable(written: string): string {
  const advice = TABLES.find(([pattern]) => pattern.test(written.toLowerCase()))?.[1];
  return advice ? `; ${advice}` : slipInSegment(written);
}

/** Advice on a colour scheme's name, such as "catppuccin-mocha", that is given as a preset or a palette; or "". */
export function slipInScheme(written: string): string {
  const letters = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, "");
  const scheme = COLOR_SCHEMES.find((each) => letters(written).startsWith(letters(each)));
  if (!scheme) return "";
  const variant = /(light|latte|day)$/i.test(written) ? "-light" : "";
  return `; for those colours, under any preset, run: prompt config set color_scheme ${scheme}${variant}`;
}

export function slipInPreset(written: string): string {
  const nearest = NEAREST_TO_STARSHIPS.get(written);
  const shape = nearest ? `; it is one of Starship's, and the nearest of ours is "${nearest}"` : "";
  return shape + slipInScheme(written);
}
