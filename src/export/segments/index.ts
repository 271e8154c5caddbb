import type { Exporter } from "../program.ts";
import { directory } from "./directory.ts";
import { conda, custom, envVar, python } from "./environment.ts";
import { gitBranch, gitCommit, gitState, gitStatus } from "./git.ts";
import { hgStatus } from "./hg-status.ts";
import { battery, hostname, time, username } from "./machine.ts";
import { character, cmdDuration, fill, jobs, lineBreak } from "./shell.ts";
import { status } from "./status.ts";
import { fossilBranch, hgBranch, svnBranch } from "./vcs.ts";

/** The segments that can be written in shell code. */
export const EXPORTERS: Readonly<Record<string, Exporter<never>>> = {
  battery,
  character,
  cmd_duration: cmdDuration,
  conda,
  custom,
  directory,
  env_var: envVar,
  fill,
  fossil_branch: fossilBranch,
  git_branch: gitBranch,
  git_commit: gitCommit,
  git_state: gitState,
  git_status: gitStatus,
  hg_branch: hgBranch,
  hg_status: hgStatus,
  hostname,
  jobs,
  line_break: lineBreak,
  python,
  status,
  svn_branch: svnBranch,
  time,
  username,
};
