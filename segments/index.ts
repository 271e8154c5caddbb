import type { Config, SegmentCatalog } from "../config/config.ts";
import type { Segment } from "./define.ts";
import { TOOLCHAIN_NAMES } from "./toolchains/names.precomputed.ts";

/** The loaders of segments that are rows of one table. */
function rows<const Name extends string>(
  names: readonly Name[],
  make: (name: Name) => Segment,
): Record<string, () => Segment> {
  return Object.fromEntries(names.map((name) => [name, () => make(name)]));
}

/** Every segment. Each is loaded when first named, so one that a config does not use costs nothing. */
const LOADERS: Readonly<Record<string, () => Segment>> = {
  // The shell's state
  character: () => require<typeof import("./shell/character.ts")>("./shell/character.ts").character,
  cmd_duration: () => require<typeof import("./shell/cmd-duration.ts")>("./shell/cmd-duration.ts").cmdDuration,
  dir_stack: () => require<typeof import("./shell/dir-stack.ts")>("./shell/dir-stack.ts").dirStack,
  vi_mode: () => require<typeof import("./shell/vi-mode.ts")>("./shell/vi-mode.ts").viMode,
  jobs: () => require<typeof import("./shell/jobs.ts")>("./shell/jobs.ts").jobs,
  per_directory_history: () =>
    require<typeof import("./shell/per-directory-history.ts")>("./shell/per-directory-history.ts").perDirectoryHistory,
  status: () => require<typeof import("./shell/status.ts")>("./shell/status.ts").status,

  // Layout
  fill: () => require<typeof import("./layout/fill.ts")>("./layout/fill.ts").fill,
  line_break: () => require<typeof import("./layout/line-break.ts")>("./layout/line-break.ts").lineBreak,

  // The current folder
  directory: () => require<typeof import("./folder/directory.ts")>("./folder/directory.ts").directory,
  listing: () => require<typeof import("./folder/listing.ts")>("./folder/listing.ts").listing,

  // Git
  git_branch: () => require<typeof import("./git/branch.ts")>("./git/branch.ts").gitBranch,
  git_changes: () => require<typeof import("./git/changes.ts")>("./git/changes.ts").gitChanges,
  git_commit: () => require<typeof import("./git/commit.ts")>("./git/commit.ts").gitCommit,
  git_metrics: () => require<typeof import("./git/metrics.ts")>("./git/metrics.ts").gitMetrics,
  git_state: () => require<typeof import("./git/state.ts")>("./git/state.ts").gitState,
  git_status: () => require<typeof import("./git/status.ts")>("./git/status.ts").gitStatus,
  git_user: () => require<typeof import("./git/user.ts")>("./git/user.ts").gitUser,
  pull_request: () => require<typeof import("./git/pull-request.ts")>("./git/pull-request.ts").pullRequest,

  // Other version control
  bzr_branch: () => require<typeof import("./vcs/older-systems.ts")>("./vcs/older-systems.ts").bzrBranch,
  cvs_branch: () => require<typeof import("./vcs/older-systems.ts")>("./vcs/older-systems.ts").cvsBranch,
  darcs_branch: () => require<typeof import("./vcs/older-systems.ts")>("./vcs/older-systems.ts").darcsBranch,
  fossil_branch: () => require<typeof import("./vcs/fossil-branch.ts")>("./vcs/fossil-branch.ts").fossilBranch,
  fossil_metrics: () => require<typeof import("./vcs/fossil-metrics.ts")>("./vcs/fossil-metrics.ts").fossilMetrics,
  hg: () => require<typeof import("./vcs/hg.ts")>("./vcs/hg.ts").hg,
  hg_branch: () => require<typeof import("./vcs/hg-branch.ts")>("./vcs/hg-branch.ts").hgBranch,
  hg_state: () => require<typeof import("./vcs/hg-state.ts")>("./vcs/hg-state.ts").hgState,
  hg_status: () => require<typeof import("./vcs/hg-status.ts")>("./vcs/hg-status.ts").hgStatus,
  jj_bookmark: () => require<typeof import("./vcs/jj-bookmark.ts")>("./vcs/jj-bookmark.ts").jjBookmark,
  jj_change: () => require<typeof import("./vcs/jj-change.ts")>("./vcs/jj-change.ts").jjChange,
  jj_metrics: () => require<typeof import("./vcs/jj-metrics.ts")>("./vcs/jj-metrics.ts").jjMetrics,
  jj_status: () => require<typeof import("./vcs/jj-status.ts")>("./vcs/jj-status.ts").jjStatus,
  pijul_channel: () => require<typeof import("./vcs/pijul-channel.ts")>("./vcs/pijul-channel.ts").pijulChannel,
  svn_branch: () => require<typeof import("./vcs/svn-branch.ts")>("./vcs/svn-branch.ts").svnBranch,
  svn_status: () => require<typeof import("./vcs/svn-status.ts")>("./vcs/svn-status.ts").svnStatus,
  tfvc: () => require<typeof import("./vcs/tfvc.ts")>("./vcs/tfvc.ts").tfvc,
  vcs: () => require<typeof import("./vcs/vcs.ts")>("./vcs/vcs.ts").vcs,
  vcsh: () => require<typeof import("./vcs/vcsh.ts")>("./vcs/vcsh.ts").vcsh,

  // Packages; the toolchains are the rows of toolchains/table.ts
  package: () => require<typeof import("./package/package.ts")>("./package/package.ts").packageSegment,

  // Version managers
  asdf: () => require<typeof import("./version-managers/asdf.ts")>("./version-managers/asdf.ts").asdf,
  chruby: () => require<typeof import("./version-managers/activated.ts")>("./version-managers/activated.ts").chruby,
  fvm: () => require<typeof import("./version-managers/pinned.ts")>("./version-managers/pinned.ts").fvm,
  haskell_stack: () =>
    require<typeof import("./version-managers/pinned.ts")>("./version-managers/pinned.ts").haskellStack,
  laravel: () => require<typeof import("./version-managers/pinned.ts")>("./version-managers/pinned.ts").laravel,
  nodeenv: () => require<typeof import("./version-managers/activated.ts")>("./version-managers/activated.ts").nodeenv,
  nvm: () => require<typeof import("./version-managers/nvm.ts")>("./version-managers/nvm.ts").nvm,
  perlbrew: () => require<typeof import("./version-managers/activated.ts")>("./version-managers/activated.ts").perlbrew,
  rvm: () => require<typeof import("./version-managers/activated.ts")>("./version-managers/activated.ts").rvm,
  virtualenv: () =>
    require<typeof import("./version-managers/virtualenv.ts")>("./version-managers/virtualenv.ts").virtualenv,
  ...rows(["goenv", "jenv", "luaenv", "nodenv", "phpenv", "plenv", "pyenv", "rbenv", "scalaenv"], (name) =>
    require<typeof import("./version-managers/xenv.ts")>("./version-managers/xenv.ts").xenvSegment(name),
  ),

  // Clouds and clusters
  aws: () => require<typeof import("./cloud/aws.ts")>("./cloud/aws.ts").aws,
  aws_eb_env: () => require<typeof import("./cloud/elastic-beanstalk.ts")>("./cloud/elastic-beanstalk.ts").awsEbEnv,
  azure: () => require<typeof import("./cloud/azure.ts")>("./cloud/azure.ts").azure,
  docker_context: () => require<typeof import("./cloud/docker-context.ts")>("./cloud/docker-context.ts").dockerContext,
  gcloud: () => require<typeof import("./cloud/gcloud.ts")>("./cloud/gcloud.ts").gcloud,
  google_app_cred: () =>
    require<typeof import("./cloud/google-app-cred.ts")>("./cloud/google-app-cred.ts").googleAppCred,
  kubernetes: () => require<typeof import("./cloud/kubernetes.ts")>("./cloud/kubernetes.ts").kubernetes,
  nats: () => require<typeof import("./cloud/nats.ts")>("./cloud/nats.ts").nats,
  openstack: () => require<typeof import("./cloud/openstack.ts")>("./cloud/openstack.ts").openstack,
  pulumi: () => require<typeof import("./cloud/pulumi.ts")>("./cloud/pulumi.ts").pulumi,
  terraform: () => require<typeof import("./cloud/terraform.ts")>("./cloud/terraform.ts").terraform,

  // Environments
  conda: () => require<typeof import("./environment/conda.ts")>("./environment/conda.ts").conda,
  container: () => require<typeof import("./environment/container.ts")>("./environment/container.ts").container,
  direnv: () => require<typeof import("./environment/direnv.ts")>("./environment/direnv.ts").direnv,
  guix_shell: () => require<typeof import("./environment/guix-shell.ts")>("./environment/guix-shell.ts").guixShell,
  meson: () => require<typeof import("./environment/meson.ts")>("./environment/meson.ts").meson,
  mise: () => require<typeof import("./environment/mise.ts")>("./environment/mise.ts").mise,
  netns: () => require<typeof import("./environment/netns.ts")>("./environment/netns.ts").netns,
  nix_shell: () => require<typeof import("./environment/nix-shell.ts")>("./environment/nix-shell.ts").nixShell,
  pixi: () => require<typeof import("./environment/pixi.ts")>("./environment/pixi.ts").pixi,
  singularity: () => require<typeof import("./environment/singularity.ts")>("./environment/singularity.ts").singularity,
  spack: () => require<typeof import("./environment/spack.ts")>("./environment/spack.ts").spack,
  toolbox: () => require<typeof import("./environment/toolbox.ts")>("./environment/toolbox.ts").toolbox,
  ...rows(["chezmoi_shell", "lf", "midnight_commander", "nnn", "ranger", "vim_shell", "xplr", "yazi"], (name) =>
    require<typeof import("./environment/inner-shells.ts")>("./environment/inner-shells.ts").innerShellSegment(name),
  ),

  // Tasks and time tracking
  taskwarrior: () => require<typeof import("./tasks/taskwarrior.ts")>("./tasks/taskwarrior.ts").taskwarrior,
  timewarrior: () => require<typeof import("./tasks/timewarrior.ts")>("./tasks/timewarrior.ts").timewarrior,
  todo: () => require<typeof import("./tasks/todo.ts")>("./tasks/todo.ts").todo,

  // Claude Code's status line
  claude_context: () => require<typeof import("./claude/context.ts")>("./claude/context.ts").claudeContext,
  claude_cost: () => require<typeof import("./claude/cost.ts")>("./claude/cost.ts").claudeCost,
  claude_model: () => require<typeof import("./claude/model.ts")>("./claude/model.ts").claudeModel,

  // The machine
  battery: () => require<typeof import("./machine/battery.ts")>("./machine/battery.ts").battery,
  cpu_arch: () => require<typeof import("./machine/cpu-arch.ts")>("./machine/cpu-arch.ts").cpuArch,
  date: () => require<typeof import("./machine/date.ts")>("./machine/date.ts").date,
  disk_usage: () => require<typeof import("./machine/disk-usage.ts")>("./machine/disk-usage.ts").diskUsage,
  files: () => require<typeof import("./machine/files.ts")>("./machine/files.ts").files,
  history: () => require<typeof import("./machine/history.ts")>("./machine/history.ts").history,
  hostname: () => require<typeof import("./machine/hostname.ts")>("./machine/hostname.ts").hostname,
  ip: () => require<typeof import("./machine/ip.ts")>("./machine/ip.ts").ip,
  load: () => require<typeof import("./machine/load.ts")>("./machine/load.ts").load,
  localip: () => require<typeof import("./machine/localip.ts")>("./machine/localip.ts").localip,
  memory_usage: () => require<typeof import("./machine/memory-usage.ts")>("./machine/memory-usage.ts").memoryUsage,
  os: () => require<typeof import("./machine/os.ts")>("./machine/os.ts").os,
  proxy: () => require<typeof import("./machine/proxy.ts")>("./machine/proxy.ts").proxy,
  public_ip: () => require<typeof import("./machine/public-ip.ts")>("./machine/public-ip.ts").publicIp,
  quota: () => require<typeof import("./machine/quota.ts")>("./machine/quota.ts").quota,
  root_indicator: () =>
    require<typeof import("./machine/root-indicator.ts")>("./machine/root-indicator.ts").rootIndicator,
  shell: () => require<typeof import("./machine/shell.ts")>("./machine/shell.ts").shell,
  shlvl: () => require<typeof import("./machine/shlvl.ts")>("./machine/shlvl.ts").shlvl,
  slots: () => require<typeof import("./machine/slots.ts")>("./machine/slots.ts").slots,
  sudo: () => require<typeof import("./machine/sudo.ts")>("./machine/sudo.ts").sudo,
  time: () => require<typeof import("./machine/time.ts")>("./machine/time.ts").time,
  username: () => require<typeof import("./machine/username.ts")>("./machine/username.ts").username,
  vpn_ip: () => require<typeof import("./machine/ip.ts")>("./machine/ip.ts").vpnIp,

  // The user's own
  custom: () => require<typeof import("./user/custom.ts")>("./user/custom.ts").custom,
  env_var: () => require<typeof import("./user/env-var.ts")>("./user/env-var.ts").envVar,
  zsh: () => require<typeof import("./user/zsh.ts")>("./user/zsh.ts").zsh,
};

/** The segments that declare `family`, listed so that none has to be loaded to find them. */
export const FAMILIES: readonly string[] = ["custom", "env_var", "zsh"];

const loaded = new Map<string, Segment>();

function load(name: string): Segment | undefined {
  if (Object.hasOwn(LOADERS, name)) return LOADERS[name]?.();
  return TOOLCHAIN_NAMES.includes(name)
    ? require<typeof import("./toolchains/segment.ts")>("./toolchains/segment.ts").toolchainSegment(name)
    : undefined;
}

export function segmentNames(): string[] {
  return [...Object.keys(LOADERS), ...TOOLCHAIN_NAMES].sort();
}

/** Whether a segment has this name. It loads no segment. */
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

export const CATALOG: SegmentCatalog = { has: isSegment, names: segmentNames, find: findSegment };
