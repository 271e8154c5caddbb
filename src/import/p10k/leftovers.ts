// The settings that changed what Powerlevel10k drew, and for which we have nothing.
import { textOf } from "../zsh/expand.ts";
import { PREFIX, type Settings } from "./settings.ts";

/** The settings that are not imported: each with its element, the values that matter, and what we do instead. */
const UNCARRIED: readonly (readonly [name: string, element: string, matters: RegExp, reason: string])[] = [
  ["DIR_HYPERLINK", "DIR", /^true$/, "the path is not a link"],
  ["DIR_OMIT_FIRST_CHARACTER", "DIR", /^true$/, "an absolute path keeps its first slash"],
  ["TIME_UPDATE_ON_COMMAND", "TIME", /^true$/, "the time is that of the prompt's last drawing"],
  ["STATUS_SHOW_PIPESTATUS", "STATUS", /^(?!true$)/, "a pipeline shows the status of each command"],
  ["ANACONDA_SHOW_PYTHON_VERSION", "ANACONDA", /^true$/, "only the environment's name is shown"],
  ["JAVA_VERSION_FULL", "JAVA_VERSION", /^true$/, "only the version's numbers are shown"],
  ["KUBECONTEXT_SHORTEN", "KUBECONTEXT", /./, "the names of GKE and EKS clusters are always shortened"],
  ["PUBLIC_IP_HOST", "PUBLIC_IP", /./, "set public_ip.endpoint to choose the server"],
  ["VCS_GIT_REMOTE_ICONS", "VCS", /./, "set git_branch.host_symbols to choose these icons"],
  ["PROMPT_ADD_NEWLINE_COUNT", "", /^(?!1$)/, "there is at most one empty line between prompts"],
  ["LEFT_MIDDLE_WHITESPACE", "", /^(?! $)/, "one space parts an icon from its text"],
  ["RIGHT_MIDDLE_WHITESPACE", "", /^(?! $)/, "one space parts an icon from its text"],
  ["MULTILINE_FIRST_PROMPT_GAP_EXPANSION", "", /./, "the gap is one repeated character"],
  ["MODE", "", /^(flat|awesome-patched|awesome-mapped-fontconfig)$/, "the icons of this font are not known"],
];
const JOIN = /_(LEFT|RIGHT)_((SUB)?SEGMENT_SEPARATOR|PROMPT_\w+_SYMBOL|(LEFT|RIGHT|MIDDLE)_WHITESPACE)$/;
const HOOKS = ["p10k-on-pre-prompt", "p10k-on-post-prompt", "p10k-on-post-widget"];
const DOUBTS = {
  skipped: "it is set under a condition that only zsh can judge, and was left out",
  assumed: "it is set under a condition that only zsh can judge, and was taken to apply",
  computed: "its value comes from a command, or from a variable that the file does not set",
};

/**
 * Notes the settings that were not imported. `shown` names the prompt's elements and `all` the known ones, in
 * capitals.
 */
export function noteLeftovers(settings: Settings, shown: readonly string[], all: readonly string[]): void {
  const { reading } = settings;
  const elementOf = (name: string): string | undefined =>
    all.filter((element) => name.startsWith(`${element}_`)).sort((a, b) => b.length - a.length)[0];
  for (const [name, element, matters, reason] of UNCARRIED) {
    if ((!element || shown.includes(element)) && matters.test(settings.text(name) ?? "")) settings.lose(name, reason);
  }
  for (const name of settings.names) {
    const element = elementOf(name) ?? "";
    if (!shown.includes(element)) continue;
    if (JOIN.test(name) && element !== "PROMPT_CHAR") settings.lose(name, "every segment has the same separators");
    if (name.endsWith("_SHOW_ON_UPGLOB") && settings.text(name))
      settings.lose(name, "the segment shows whatever files are near");
  }
  for (const hook of HOOKS.filter((name) => reading.functions.has(name)))
    settings.note(hook, "the file's functions are never run");
  for (const { name, kind, value } of reading.doubts) {
    if (kind === "unread") settings.note(`source ${name || "of a computed path"}`, "that file could not be read");
    else if (name.startsWith(PREFIX) && name !== `${PREFIX}CONFIG_FILE`) {
      const short = name.slice(PREFIX.length);
      const [element, final] = [elementOf(short), settings.text(short)];
      const isFinal = value === undefined ? final === undefined : textOf(value) === final;
      const matters = kind === "skipped" ? value === undefined || !isFinal : isFinal;
      if (matters && (!element || shown.includes(element))) settings.note(name, DOUBTS[kind]);
    }
  }
}
