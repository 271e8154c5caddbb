import type { Config, SegmentCatalog } from "../config/config.ts";
import type { Segment } from "./define.ts";
import { TOOLCHAIN_NAMES } from "./toolchains/names.precomputed.ts";

/** Every segment. Each is loaded when first named, so one that a config does not use costs nothing. */
const LOADERS: Readonly<Record<string, () => Segment>> = {
  // The shell's state
  character: () => require("./shell/character.ts").character,
  cmd_duration: () => require("./shell/cmd-duration.ts").cmdDuration,
  dir_stack: () => require("./shell/dir-stack.ts").dirStack,
  jobs: () => require("./shell/jobs.ts").jobs,
  status: () => require("./shell/status.ts").status,

  // Layout
  fill: () => require("./layout/fill.ts").fill,
  line_break: () => require("./layout/line-break.ts").lineBreak,

  // The current folder
  directory: () => require("./folder/directory.ts").directory,
  listing: () => require("./folder/listing.ts").listing,

  // Git
  git_branch: () => require("./git/branch.ts").gitBranch,
  git_changes: () => require("./git/changes.ts").gitChanges,
  git_commit: () => require("./git/commit.ts").gitCommit,
  git_metrics: () => require("./git/metrics.ts").gitMetrics,
  git_state: () => require("./git/state.ts").gitState,
  git_status: () => require("./git/status.ts").gitStatus,

  // Other version control
  fossil_branch: () => require("./vcs/fossil-branch.ts").fossilBranch,
  fossil_metrics: () => require("./vcs/fossil-metrics.ts").fossilMetrics,
  hg: () => require("./vcs/hg.ts").hg,
  hg_branch: () => require("./vcs/hg-branch.ts").hgBranch,
  hg_state: () => require("./vcs/hg-state.ts").hgState,
  hg_status: () => require("./vcs/hg-status.ts").hgStatus,
  jj_bookmark: () => require("./vcs/jj-bookmark.ts").jjBookmark,
  jj_change: () => require("./vcs/jj-change.ts").jjChange,
  pijul_channel: () => require("./vcs/pijul-channel.ts").pijulChannel,
  svn_branch: () => require("./vcs/svn-branch.ts").svnBranch,
  svn_status: () => require("./vcs/svn-status.ts").svnStatus,
  tfvc: () => require("./vcs/tfvc.ts").tfvc,
  vcs: () => require("./vcs/vcs.ts").vcs,
  vcsh: () => require("./vcs/vcsh.ts").vcsh,

  // Packages; the toolchains are the rows of toolchains/table.ts
  package: () => require("./package/package.ts").packageSegment,

  // Clouds and clusters
  aws: () => require("./cloud/aws.ts").aws,
  azure: () => require("./cloud/azure.ts").azure,
  docker_context: () => require("./cloud/docker-context.ts").dockerContext,
  gcloud: () => require("./cloud/gcloud.ts").gcloud,
  kubernetes: () => require("./cloud/kubernetes.ts").kubernetes,
  nats: () => require("./cloud/nats.ts").nats,
  openstack: () => require("./cloud/openstack.ts").openstack,
  pulumi: () => require("./cloud/pulumi.ts").pulumi,
  terraform: () => require("./cloud/terraform.ts").terraform,

  // Environments
  conda: () => require("./environment/conda.ts").conda,
  container: () => require("./environment/container.ts").container,
  direnv: () => require("./environment/direnv.ts").direnv,
  guix_shell: () => require("./environment/guix-shell.ts").guixShell,
  meson: () => require("./environment/meson.ts").meson,
  mise: () => require("./environment/mise.ts").mise,
  netns: () => require("./environment/netns.ts").netns,
  nix_shell: () => require("./environment/nix-shell.ts").nixShell,
  pixi: () => require("./environment/pixi.ts").pixi,
  singularity: () => require("./environment/singularity.ts").singularity,
  spack: () => require("./environment/spack.ts").spack,

  // Claude Code's status line
  claude_context: () => require("./claude/context.ts").claudeContext,
  claude_cost: () => require("./claude/cost.ts").claudeCost,
  claude_model: () => require("./claude/model.ts").claudeModel,

  // The machine
  battery: () => require("./machine/battery.ts").battery,
  date: () => require("./machine/date.ts").date,
  disk_usage: () => require("./machine/disk-usage.ts").diskUsage,
  files: () => require("./machine/files.ts").files,
  history: () => require("./machine/history.ts").history,
  hostname: () => require("./machine/hostname.ts").hostname,
  load: () => require("./machine/load.ts").load,
  localip: () => require("./machine/localip.ts").localip,
  memory_usage: () => require("./machine/memory-usage.ts").memoryUsage,
  os: () => require("./machine/os.ts").os,
  proxy: () => require("./machine/proxy.ts").proxy,
  public_ip: () => require("./machine/public-ip.ts").publicIp,
  quota: () => require("./machine/quota.ts").quota,
  root_indicator: () => require("./machine/root-indicator.ts").rootIndicator,
  shell: () => require("./machine/shell.ts").shell,
  shlvl: () => require("./machine/shlvl.ts").shlvl,
  slots: () => require("./machine/slots.ts").slots,
  sudo: () => require("./machine/sudo.ts").sudo,
  time: () => require("./machine/time.ts").time,
  username: () => require("./machine/username.ts").username,

  // The user's own
  custom: () => require("./user/custom.ts").custom,
  env_var: () => require("./user/env-var.ts").envVar,
  zsh: () => require("./user/zsh.ts").zsh,
};

const loaded = new Map<string, Segment>();

function load(name: string): Segment | undefined {
  if (Object.hasOwn(LOADERS, name)) return LOADERS[name]?.();
  return TOOLCHAIN_NAMES.includes(name) ? require("./toolchains/segment.ts").toolchainSegment(name) : undefined;
}

export function segmentNames(): string[] {
  return [...Object.keys(LOADERS), ...TOOLCHAIN_NAMES].sort();
}

/** Tells without loading it. */
export function isSegment(name: string): boolean {
  return Object.hasOwn(LOADERS, name) || TOOLCHAIN_NAMES.includes(name);
}

export function findSegment(name: string): Segment | undefined {
  const segment = loaded.get(name) ?? load(name);
  if (segment) loaded.set(name, segment);
  return segment;
}

/** The segment that a name such as `directory` or `custom.build` stands for in this config. */
export function segmentIn(config: Config, name: string): Segment | undefined {
  const dot = name.indexOf(".");
  if (dot < 0) return findSegment(name);
  const segment = findSegment(name.slice(0, dot));
  return segment?.family && config.hasMember(segment.name, name.slice(dot + 1)) ? segment : undefined;
}

export const CATALOG: SegmentCatalog = { has: isSegment, names: segmentNames };
