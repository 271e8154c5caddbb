import { change, type Topic, turnOn, whole } from "../topic.ts";

export const GIT: Topic = {
  file: "git",
  title: "Git",
  introduction:
    "These segments show in a git repository. A branch's *upstream* is the remote branch that it pulls from. " +
    "[Git](../../git.md) explains how the status stays quick in a large repository.",
  examples: {
    git_branch: change("This cuts long branch names to 12 characters.", "truncation_length = 12", "feature/chec…"),
    git_status: change(
      "This writes words in place of the marks for changed and untracked files.",
      'modified = "$count changed"\nuntracked = "$count new"',
      "1 changed 1 new",
    ),
    git_commit: change(
      "This shows the commit on a branch too, with its tag if it has one.",
      'only_detached = false\ntag_disabled = false\ntag_symbol = " #"\nformat = "[$hash$tag]($style) "',
      "4f0c1d2 #v1.0",
    ),
    git_state: change(
      "This says what to do next during a merge.",
      'merge = "merging: commit to finish"',
      "merging: commit to finish",
    ),
    git_metrics: turnOn("This counts the lines that you have not yet committed.", "", "+2 -1"),
    git_user: turnOn(
      "This shows the author only where it is not your usual one, and calls every address at your company `work`.",
      'only_unusual = true\naliases = { "*@example.com" = "work" }',
      "work",
    ),
    pull_request: turnOn(
      "This shows the pull request as a link, and lets `gh` ask your company's GitHub too. Log in with `gh auth login` first.",
      'link = true\ngithub_hosts = ["github.example.com"]',
      "#42 approved ✓",
    ),
    git_changes: whole(
      "This lists up to five changed files when you press Enter on an empty line.",
      '[magic_enter]\ndisabled = false\nformat = "$git_changes"\n\n[git_changes]\nmax_lines = 5',
      "M cart.js\n?? notes.txt",
    ),
  },
};
