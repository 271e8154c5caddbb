// What a segment that ran, and had nothing to show, is waiting for.
import type { SegmentOptions } from "../../config/config.ts";
import type { Segment } from "../../segments/define.ts";
import { type Advice, setCommand } from "../notes/review.ts";

type Options = SegmentOptions;
/** When a segment shows, with the option and value that would make it show more often. */
type Condition = readonly [when: string, key?: string, value?: string] | false;

const fromThreshold = ({ threshold }: Options, unit: string): Condition =>
  Number(threshold) > 0 && [`from ${threshold}${unit}`, "threshold", "0"];
const overSsh = ({ ssh_only }: Options): Condition => !!ssh_only && ["over SSH", "ssh_only", "false"];

const CONDITIONS: Readonly<Record<string, (options: Options) => Condition>> = {
  aws: ({ force_display }) => !force_display && ["for an AWS profile that has credentials", "force_display", "true"],
  azure: () => ["when ~/.azure/azureProfile.json has a default subscription"],
  battery: () => ["when there is a battery, and its charge is down to a `threshold` of `display`"],
  cmd_duration: ({ min_time }) => [`after a command that took ${min_time} ms or more`, "min_time", "0"],
  conda: ({ ignore_base }) => !!ignore_base && ["in a Conda environment other than base", "ignore_base", "false"],
  custom: ({ when }) => typeof when === "string" && [`when its \`when\` script succeeds: ${when}`],
  dir_stack: () => ["after `pushd`, in zsh and fish"],
  disk_usage: (options) => fromThreshold(options, "% full"),
  docker_context: () => ["when Docker's context is not the default one"],
  git_commit: ({ only_detached }) => !!only_detached && ["while HEAD is detached", "only_detached", "false"],
  git_metrics: () => ["when lines have changed since the last commit"],
  git_state: () => ["during a rebase, a merge or the like"],
  git_status: () => ["when something is uncommitted, or the branch differs from its upstream"],
  git_user: ({ only_unusual }) =>
    !!only_unusual && ["for another author than your git config gives elsewhere", "only_unusual", "false"],
  hostname: overSsh,
  jobs: () => ["while the shell has background jobs"],
  kubernetes: ({ only_contexts: only }) =>
    listOf(only).length > 0
      ? [`for a context that matches ${anyOf(listOf(only))}`, "only_contexts", "[]"]
      : ["when the file that KUBECONFIG names, or else ~/.kube/config, has a current context"],
  load: (options) => fromThreshold(options, " for each processor"),
  localip: overSsh,
  memory_usage: (options) => fromThreshold(options, "% of memory in use"),
  proxy: () => ["while https_proxy, http_proxy, all_proxy or ftp_proxy is set"],
  pull_request: () => ["once the site has answered that the branch has a pull request"],
  quota: (options) => fromThreshold(options, "% of a disk quota"),
  root_indicator: () => ["as root, or in a shell that sudo started"],
  shlvl: ({ threshold }) => [`in a shell nested ${threshold} or more deep`, "threshold", "1"],
  status: () => ["after a command that failed"],
  sudo: () => ["while sudo would ask for no password"],
  time: ({ time_range }) => time_range !== "-" && [`within its \`time_range\`, ${time_range}`, "time_range", "-"],
  username: ({ show_always }) => !show_always && ["as root, over SSH, or after changing user", "show_always", "true"],
  zsh: () => ["in zsh, while what it reads is not empty"],
};
const MOST_LISTED = 8;
const listOf = (value: unknown): readonly string[] => (Array.isArray(value) ? value : []);

function anyOf(names: readonly string[]): string {
  const shown = names.length > MOST_LISTED ? [...names.slice(0, MOST_LISTED), "the like"] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}` : (shown[0] ?? "");
}

/** The files and variables that a segment looks for. */
function signs({ triggers = {} }: Segment, options: Options): string[] {
  const wanted = (key: string): string[] => listOf(options[key]).filter((name) => !name.startsWith("!"));
  const entries = [
    ...wanted("detect_files"),
    ...wanted("detect_extensions").map((extension) => `*.${extension}`),
    ...wanted("detect_folders").map((folder) => `${folder}/`),
    ...(triggers.files ?? []),
    ...(triggers.filesAbove ?? []),
    ...(typeof options.read_file === "string" ? [options.read_file] : []),
  ];
  const variables = [...new Set([...wanted("detect_env_vars"), ...(triggers.variables ?? [])])];
  return [
    entries.length > 0 && `in a folder that holds ${anyOf(entries)}`,
    variables.length > 0 && `while ${anyOf(variables)} is set`,
    triggers.paths && `where there is ${anyOf(triggers.paths)}`,
  ].filter((sign) => typeof sign === "string");
}

export function whatItWaitsFor(segment: Segment, options: Options, path: readonly string[]): Advice[] {
  const [when, key, value = ""] = CONDITIONS[segment.name]?.(options) || [];
  const variable = segment.name === "env_var" && `while ${options.variable ?? path[1]} is set and exported`;
  const places = variable ? [variable] : segment.name === "battery" ? [] : signs(segment, options);
  const vetoes = ["detect_files", "detect_extensions", "detect_folders", "detect_env_vars"]
    .flatMap((each) => listOf(options[each]))
    .flatMap((name) => (name.startsWith("!") ? name.slice(1) : []));
  const ignoring = Object.keys(options).filter((each) => each.startsWith("ignore_") && listOf(options[each]).length);
  return [
    when && { message: `it shows only ${when}`, command: key && setCommand([...path, key], value) },
    places.length > 0 && { message: `it shows only ${places.join(", or ")}` },
    vetoes.length > 0 && { message: `it is hidden wherever there is ${anyOf(vetoes)}` },
    ...ignoring.map((each) => ({ message: `its \`${each}\` hides it for ${anyOf(listOf(options[each]))}` })),
  ].filter((advice) => !!advice);
}
