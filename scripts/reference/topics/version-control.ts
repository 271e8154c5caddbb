import { change, type Example, type Topic, turnOn, whole } from "../topic.ts";

function inJujutsu(does: string, segment: string, keys: string, shows: string): Example {
  return whole(does, `[vcs]\njj_modules = "$jj_bookmark$jj_change$${segment}"\n\n[${segment}]\n${keys}`, shows);
}

export const VERSION_CONTROL: Topic = {
  file: "version-control",
  title: "Other version control systems",
  introduction:
    "The `vcs` segment finds the nearest repository, and shows the segments of its system. " +
    "[Version control](../version-control.md) says what each system needs.",
  examples: {
    vcs: change(
      "In a git repository, this shows the branch alone, however many files have changed.",
      'git_modules = "$git_branch"',
      "~/project feature/checkout-page\n❯",
    ),
    hg_branch: change("This marks the branch as Mercurial's.", 'symbol = "hg:"', "hg:stable"),
    hg_state: change("This writes an unfinished rebase in small letters.", 'rebase = "rebasing"', "(rebasing)"),
    hg_status: change("This counts the untracked files.", 'untracked = "?$count"', "?2"),
    hg: turnOn(
      "This adds the branch and its status in hg-prompt's language.",
      'template = "hg:{branch}{status}"',
      "hg:stable?",
    ),
    jj_bookmark: change("This marks the bookmark as Jujutsu's.", 'symbol = "jj:"', "jj:main"),
    jj_change: change(
      "This shows the description after a short id.",
      'id_length = 4\nformat = "[$change]($style)( $description) "',
      "kmoq Fix the cart",
    ),
    jj_status: inJujutsu(
      "This adds a count of the modified files.",
      "jj_status",
      'format = "([$modified]($style) )"\nmodified = "~$count"',
      "~2",
    ),
    jj_metrics: inJujutsu(
      "This adds the counts of lines, even when one is 0.",
      "jj_metrics",
      "only_nonzero_diffs = false",
      "+12 -0",
    ),
    svn_branch: change("This adds the revision.", 'text = "$branch@$revision"', "trunk@1"),
    svn_status: change("This counts the untracked files.", 'untracked = "?$count"', "?1"),
    fossil_branch: change("This marks the branch as Fossil's.", 'symbol = "fossil:"', "fossil:trunk"),
    fossil_metrics: change("This shows both counts, even when one is 0.", "only_nonzero_diffs = false", "+2 -0"),
    pijul_channel: change("This marks the channel as Pijul's.", 'symbol = "pijul:"', "pijul:main"),
    tfvc: change(
      "This writes a word in place of the mark for pending changes.",
      'dirty = "edited"',
      "$/Shop/Main edited",
    ),
    bzr_branch: turnOn("This looks for Bazaar repositories too, and names the system.", 'symbol = "bzr:"', "bzr:trunk"),
    cvs_branch: turnOn("This looks for CVS repositories too, and names the system.", 'symbol = "cvs:"', "cvs:shop"),
    darcs_branch: turnOn(
      "This looks for Darcs repositories too, and names the system.",
      'symbol = "darcs:"',
      "darcs:project",
    ),
    vcsh: turnOn(
      "This says which set of dotfiles your git commands now act on.",
      'symbol = "dotfiles "',
      "dotfiles vim",
    ),
  },
};
