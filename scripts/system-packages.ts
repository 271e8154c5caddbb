import { existsSync } from "node:fs";

type Package = {
  name: string;
  /** Its name with other package managers, or null where they have none. */
  with?: Readonly<Record<string, string | null>>;
  /** For what is not a program: the places where package managers put it. */
  files?: readonly string[];
};

const SHARED = ["/usr/share", "/usr/share/zsh/plugins", "/usr/local/share", "/opt/homebrew/share"];
const zshPlugin = (name: string): Package => ({ name, files: SHARED.map((at) => `${at}/${name}/${name}.zsh`) });
const notOnMac = (name: string): Package => ({ name, with: { brew: null } });

/** The package of each program or plugin, by its name in Debian. */
const TOOLS = {
  zsh: { name: "zsh" },
  fish: { name: "fish" },
  elvish: { name: "elvish" },
  xonsh: { name: "xonsh" },
  // Xonsh's usual line editor, which other package managers install along with it.
  ...(existsSync("/etc/debian_version") && {
    prompt_toolkit: { name: "python3-prompt-toolkit", files: ["/usr/lib/python3/dist-packages/prompt_toolkit"] },
  }),
  tcsh: { name: "tcsh" },
  tmux: { name: "tmux" },
  strace: notOnMac("strace"),
  setpriv: notOnMac("util-linux"),
  patchelf: notOnMac("patchelf"),
  cc: notOnMac("gcc"),
  "C headers": {
    name: "libc6-dev",
    with: { brew: null, dnf: "glibc-devel", zypper: "glibc-devel", pacman: "glibc", apk: "musl-dev" },
    files: ["/usr/include/dlfcn.h"],
  },
  git: { name: "git" },
  "git-lfs": { name: "git-lfs" },
  gh: { name: "gh", with: { pacman: "github-cli", apk: "github-cli" } },
  ps: { name: "procps" },
  hg: { name: "mercurial" },
  svn: { name: "subversion" },
  fossil: { name: "fossil" },
  brz: { name: "brz", with: { brew: "breezy", dnf: "breezy", pacman: "breezy", zypper: "breezy", apk: null } },
  cvs: { name: "cvs" },
  darcs: { name: "darcs", with: { apk: null } },
  rbenv: { name: "rbenv", with: { apk: null } },
  task: { name: "taskwarrior", with: { brew: "task", dnf: "task", pacman: "task", apk: "task" } },
  timew: { name: "timewarrior", with: { dnf: "timew", pacman: "timew" } },
  "todo-txt": { name: "todotxt-cli", with: { brew: null, dnf: null, pacman: null, zypper: null, apk: null } },
  groff: { name: "groff" },
  man: { name: "man-db" },
  vim: { name: "vim" },
  emacs: { name: "emacs-nox", with: { brew: "emacs", dnf: "emacs-nw" } },
  direnv: { name: "direnv" },
  fzf: { name: "fzf" },
  zoxide: { name: "zoxide" },
  // On Linux these two come from npm: see tests/tools.
  ...(process.platform === "darwin" && { mise: { name: "mise" }, nu: { name: "nushell" } }),
  // The bash of macOS is 3.2, which lacks some of what the tests look at.
  ...(process.platform === "darwin" && {
    bash: { name: "bash", files: ["/opt/homebrew/bin/bash", "/usr/local/bin/bash"] },
  }),
  "kitty-shell-integration": {
    name: "kitty-shell-integration",
    with: { brew: "kitty" },
    files: [
      "/usr/lib/kitty/shell-integration",
      "/usr/lib64/kitty/shell-integration",
      "/Applications/kitty.app/Contents/Resources/kitty/shell-integration",
    ],
  },
  antigen: { ...notOnMac("zsh-antigen"), files: ["/usr/share/zsh-antigen/antigen.zsh"] },
  zgen: { ...notOnMac("zgen"), files: ["/usr/share/zgen/zgen.zsh"] },
  powerlevel9k: { ...notOnMac("zsh-theme-powerlevel9k"), files: ["/usr/share/powerlevel9k/powerlevel9k.zsh-theme"] },
  "zsh-autosuggestions": zshPlugin("zsh-autosuggestions"),
  "zsh-syntax-highlighting": zshPlugin("zsh-syntax-highlighting"),
} as const satisfies Record<string, Package>;

export type Tool = keyof typeof TOOLS;
export const TEST_TOOLS = (Object.keys(TOOLS) as Tool[]).filter((tool) => tool !== "patchelf");

const INSTALLERS: Readonly<Record<string, string[][]>> = {
  "apt-get": [["update"], ["install", "-y", "--no-install-recommends"]],
  dnf: [["install", "-y"]],
  pacman: [["-S", "--noconfirm", "--needed"]],
  zypper: [["install", "-y"]],
  apk: [["add"]],
  brew: [["install"]],
};

/** Where a program, or the script or folder of a plugin, is installed. */
export function pluginScript(tool: Tool): string | undefined {
  const { files } = TOOLS[tool] as Package;
  return files ? files.find(existsSync) : (Bun.which(tool) ?? undefined);
}

function packageOf(tool: Tool, manager: string): string[] {
  const { name, with: others } = TOOLS[tool] as Package;
  const other = others?.[manager];
  return other === null ? [] : [other ?? name];
}

function stop(message: string): never {
  console.error(message);
  process.exit(1);
}

/** Installs those that are missing with the system's package manager, asking first unless root or in CI. */
export function installTools(tools: readonly Tool[]): void {
  const [manager = "", steps] = Object.entries(INSTALLERS).find(([name]) => Bun.which(name)) ?? [];
  const packages = tools.filter((tool) => !pluginScript(tool)).flatMap((tool) => packageOf(tool, manager));
  if (packages.length === 0) return;
  const byHand = `Install ${packages.join(", ")} and run this again.`;
  if (!steps) stop(byHand);
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && !process.env.CI && !confirm(`Install ${packages.join(", ")} with ${manager}?`)) stop(byHand);
  const prefix = isRoot || manager === "brew" ? [] : ["sudo"];
  if (prefix.length > 0 && !Bun.which("sudo")) stop(byHand);
  for (const step of steps) {
    const installs = step === steps.at(-1);
    const { success } = Bun.spawnSync([...prefix, manager, ...step, ...(installs ? packages : [])], {
      stdio: ["inherit", 2, 2],
      env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    });
    if (installs && !success) stop(byHand);
  }
}
