import { existsSync } from "node:fs";

/** The package of each program or zsh plugin. */
const TOOLS = {
  zsh: "zsh",
  fish: "fish",
  tmux: "tmux",
  strace: "strace",
  git: "git",
  ps: "procps",
  hg: "mercurial",
  svn: "subversion",
  fossil: "fossil",
  groff: "groff",
  vim: "vim",
  "zsh-autosuggestions": "zsh-autosuggestions",
  "zsh-syntax-highlighting": "zsh-syntax-highlighting",
} as const;

export type Tool = keyof typeof TOOLS;
export const TEST_TOOLS = (Object.keys(TOOLS) as Tool[]).filter(
  (tool) => tool !== "strace" || process.platform === "linux",
);

const INSTALLERS: Readonly<Record<string, string[][]>> = {
  "apt-get": [["update"], ["install", "-y", "--no-install-recommends"]],
  dnf: [["install", "-y"]],
  pacman: [["-S", "--noconfirm", "--needed"]],
  zypper: [["install", "-y"]],
  apk: [["add"]],
  brew: [["install"]],
};

/** The script of a zsh plugin installed by a package manager. */
export function pluginScript(name: string): string | undefined {
  return ["/usr/share", "/usr/share/zsh/plugins", "/usr/local/share", "/opt/homebrew/share"]
    .map((folder) => `${folder}/${name}/${name}.zsh`)
    .find(existsSync);
}

function stop(message: string): never {
  console.error(message);
  process.exit(1);
}

/** Installs those that are missing with the system's package manager, asking first unless root or in CI. */
export function installTools(tools: readonly Tool[]): void {
  const packages = tools.filter((tool) => !Bun.which(tool) && !pluginScript(tool)).map((tool) => TOOLS[tool]);
  if (packages.length === 0) return;
  const byHand = `Install ${packages.join(", ")} and run this again.`;
  const [manager, steps] = Object.entries(INSTALLERS).find(([name]) => Bun.which(name)) ?? stop(byHand);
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
