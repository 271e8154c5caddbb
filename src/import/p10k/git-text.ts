// What Powerlevel10k would write for a repository in a given state, by the file's formatter or by its own.
import { attempt } from "../zsh/conditions.ts";
import { colorFor, paintFor } from "./appearance.ts";
import { type Cell, cellsOf, type Paint } from "./cells.ts";
import { expandTemplate } from "./expansions.ts";
import type { Settings } from "./settings.ts";

/** Values of the `VCS_STATUS_` variables, without that prefix. */
export type Status = Readonly<Record<string, string | number>>;

const FILE_COUNTS = ["STAGED", "UNSTAGED", "UNTRACKED", "CONFLICTED"];
const HOOKS = ["git-untracked", "git-aheadbehind", "git-stash", "git-remotebranch", "git-tagname"];
const BACKGROUNDS: Readonly<Record<string, string>> = { MODIFIED: "3", CONFLICTED: "3", LOADING: "8" };

export function paintIn(settings: Settings, state: string): Paint {
  return paintFor(settings, ["VCS", state], `${BACKGROUNDS[state] ?? 2} dark`);
}

function shortenedBranch(settings: Settings, branch: string): string {
  const kept = settings.integer("VCS_SHORTEN_LENGTH", 1e6);
  const way = settings.text("VCS_SHORTEN_STRATEGY") ?? "";
  if (
    branch.length <= Math.max(kept, settings.integer("VCS_SHORTEN_MIN_LENGTH", 1e6)) ||
    !/^truncate_(middle|from_right)$/.test(way)
  )
    return branch;
  return (
    branch.slice(0, kept) +
    settings.icon([], "VCS_SHORTEN_DELIMITER", "…") +
    (way === "truncate_middle" ? branch.slice(-kept) : "")
  );
}

/** The text for a file that has no formatter. */
function builtInText(settings: Settings, status: Status, state: string): string {
  const hooks = settings.list("VCS_GIT_HOOKS") ?? HOOKS;
  const icon = (name: string): string => settings.icon(["VCS", state], `VCS_${name}_ICON`);
  const part = (name: string, text: string): string =>
    `%F{${colorFor(settings, ["VCS", state], `${name}FORMAT_FOREGROUND`, name === "ACTION" ? "1" : paintIn(settings, state).fg)}}${text}`;
  const hooked = (hook: string, name: string): string | number | undefined =>
    hooks.includes(hook) ? status[name] : undefined;
  const marked = (name: string, value: string | number | undefined, limit?: string, usual = 1): string =>
    value
      ? part(name, ` ${icon(name)}${limit && settings.integer(`VCS_${limit}_MAX_NUM`, usual) === 1 ? "" : value}`)
      : "";
  const branch = String(status.LOCAL_BRANCH ?? "");
  const hash = String(status.COMMIT).slice(0, settings.integer("CHANGESET_HASH_LENGTH", 8));
  const head =
    [
      (!branch || settings.flag("SHOW_CHANGESET")) && part("COMMIT", icon("COMMIT") + hash),
      branch &&
        part("BRANCH", (settings.flag("HIDE_BRANCH_ICON") ? "" : icon("BRANCH")) + shortenedBranch(settings, branch)),
    ]
      .filter(Boolean)
      .join(" ") + marked("TAG", settings.flag("VCS_HIDE_TAGS") ? "" : hooked("git-tagname", "TAG"));
  if (status.ACTION) return head + part("ACTION", ` | ${status.ACTION}`);
  const untracked = hooked("git-untracked", "NUM_UNTRACKED");
  return [
    head,
    status.REMOTE_BRANCH === branch ? "" : marked("REMOTE_BRANCH", hooked("git-remotebranch", "REMOTE_BRANCH")),
    status.NUM_STAGED || status.NUM_UNSTAGED || untracked ? part("DIRTY", icon("DIRTY")) : "",
    marked("STAGED", status.NUM_STAGED, "STAGED"),
    marked("UNSTAGED", status.NUM_UNSTAGED, "UNSTAGED"),
    marked("UNTRACKED", untracked, "UNTRACKED"),
    marked("INCOMING_CHANGES", hooked("git-aheadbehind", "COMMITS_BEHIND"), "COMMITS_BEHIND", -1),
    marked("OUTGOING_CHANGES", hooked("git-aheadbehind", "COMMITS_AHEAD"), "COMMITS_AHEAD", -1),
    marked("STASH", hooked("git-stash", "STASHES")),
  ].join("");
}

/** The cells that Powerlevel10k draws for a git status, or undefined if only running its formatter would tell. */
export function gitCells(settings: Settings, status: Status, state = "CLEAN"): Cell[] | undefined {
  const flags = FILE_COUNTS.map((name) => [`HAS_${name}`, Number(Boolean(status[`NUM_${name}`]))]);
  const zeros = [...FILE_COUNTS.map((name) => `NUM_${name}`), "COMMITS_AHEAD", "COMMITS_BEHIND", "STASHES"].map(
    (name) => [name, 0],
  );
  const variables = [...zeros, ...flags, ...Object.entries(status)].map(([name, value]) => [
    `VCS_STATUS_${name}`,
    String(value),
  ]);
  const content = settings.flag("VCS_DISABLE_GITSTATUS_FORMATTING") ? "" : builtInText(settings, status, state);
  const template = settings.textFor(["VCS", state], "CONTENT_EXPANSION") ?? "$P9K_CONTENT";
  const { reading } = settings;
  const doubts = reading.doubts.length;
  const known = { ...Object.fromEntries(variables), P9K_CONTENT: content };
  const cells = attempt(() => cellsOf(expandTemplate(template, reading, known), paintIn(settings, state)));
  return reading.doubts.splice(doubts).length === 0 ? cells : undefined;
}
