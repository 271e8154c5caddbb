// The root tables `[git]` and `[remote_sync]`.
import {
  decimal,
  either,
  FLAG,
  flag,
  integer,
  listOf,
  milliseconds,
  oneOf,
  option,
  section,
  TEXT_LIST,
} from "./options.ts";

export const GIT_OPTIONS = section(
  {
    branch_only: option(
      either(FLAG, TEXT_LIST),
      false,
      "Never scan the work tree: everywhere, or in and below folders that match these globs",
    ),
    give_way_to_jj: flag(false, "Hide the git segments in a repository that Jujutsu shares"),
    watch: flag(true, "Watch the repository's files, and ask git only about those that changed"),
    watch_methods: option(
      listOf(oneOf(["inotify", "stamps", "fsmonitor"])),
      ["inotify", "stamps", "fsmonitor"],
      "The ways to learn what changed; the first that suits the system and the work tree is used. Above 5,000 files, `stamps` gives way to `fsmonitor` where that suits too",
    ),
    watch_limit: integer(50_000, "folders", "A work tree with more folders than this is not watched"),
    rescan_interval: milliseconds(
      60_000,
      "A prompt this long after the last full scan starts another in the background",
    ),
    keeper: flag(
      true,
      "Let all your shells share one process, the keeper, that watches a large work tree or one on a network mount",
    ),
    keeper_files: integer(
      20_000,
      "files",
      "A work tree with this many tracked files counts as large; without inotify, one with a tenth as many",
    ),
    keeper_idle_timeout: milliseconds(50_000, "End that process this long after the last shell has left its work tree"),
  },
  "What all the git segments share",
);

export const REMOTE_SYNC_OPTIONS = section(
  {
    enabled: flag(false, "Run `git fetch`, and Mercurial's `incoming` and `outgoing`, in the background"),
    minutes: decimal(
      15,
      "minutes",
      "Sync a repository at the first prompt this long after its last sync; 0 never does",
    ),
    prompts: integer(0, "prompts", "Sync a repository after this many prompts in it; 0 never does"),
    timeout: milliseconds(60_000, "Give up on a sync after this long"),
  },
  "Keeping up with remote repositories",
);
