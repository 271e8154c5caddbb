// The elements that become one segment with one appearance, and the options of each.
import type { Table } from "../../system/documents/tables.ts";
import type { Stock } from "./appearance.ts";
import type { Piece } from "./cells.ts";
import { lookText, markup, type Placed } from "./draft.ts";
import type { Settings } from "./settings.ts";

export interface Element extends Omit<Stock, "content" | "slots"> {
  /** The segment that takes the element's place. By default, it has the element's name. */
  segment?: string;
  /** The state whose settings are taken. */
  state?: string;
  /** The other states, which we cannot tell apart. */
  otherStates?: readonly string[];
  /** The segment's text. By default, it is what a look shows. */
  content?: (settings: Settings) => Piece[];
  /** Our variable for each of its `P9K_NAME_…` variables. */
  variables?: Readonly<Record<string, string>>;
  options?: (settings: Settings, element: string) => Table;
}

const shows = (format: string) => (): Piece[] => markup(format);

function choiceOfVersion(settings: Settings, element: string): Table {
  const sources = settings.list(`${element}_SOURCES`)?.filter((each) => /^(shell|local|global)$/.test(each));
  return {
    sources,
    always_show: settings.flag(`${element}_PROMPT_ALWAYS_SHOW`, element === "HASKELL_STACK"),
    ...(element !== "HASKELL_STACK" && { show_system: settings.flag(`${element}_SHOW_SYSTEM`, true) }),
  };
}

function manager(colors: string, icon: string): Element {
  return { colors, icon, options: choiceOfVersion };
}

function toolchain(segment: string, colors: string, icon: string, isProjectOnly = true): Element {
  const options = (settings: Settings, element: string): Table => {
    if (!settings.flag(`${element}_PROJECT_ONLY`, isProjectOnly)) {
      settings.note(`${element.toLowerCase()} outside a project`, "a tool's version shows only inside a project");
    }
    return { version_format: "${raw}" };
  };
  return { segment, colors, icon, options };
}

/** An environment's name between its delimiters, after the version if that is asked for. */
function environment(element: string, showsVersion: string, name: string, brackets: string): Element["content"] {
  return (settings) => [
    ...(showsVersion && settings.flag(`${element}_${showsVersion}`, true) ? markup("($version )") : []),
    settings.text(`${element}_LEFT_DELIMITER`) ?? brackets.charAt(0),
    ...markup(name),
    settings.text(`${element}_RIGHT_DELIMITER`) ?? brackets.charAt(1),
  ];
}

function clock(element: string, settings: Settings, fallback: string): string {
  const escapes: Readonly<Record<string, string>> = {
    "*": "%-H:%M:%S",
    T: "%-H:%M",
    t: "%l:%M%p",
    "@": "%l:%M%p",
    W: "%m/%d/%y",
    w: "%a %-d",
    D: "%y-%m-%d",
    "%": "%%",
  };
  const zshOnly: Readonly<Record<string, string>> = { "%f": "%-d", "%K": "%-H", "%L": "%-I" };
  return (settings.text(`${element}_FORMAT`) ?? fallback).replace(
    /%D\{([^}]*)\}?|%\d*[FK]\{[^}]*\}|%\d*(.?)|\p{Cc}/gsu,
    (_, pattern?: string, letter = "") => {
      if (pattern !== undefined)
        return pattern.replace(/%.|\p{Cc}/gu, (each) => zshOnly[each] ?? (each[0] === "%" ? each : ""));
      if (!escapes[letter]) settings.lose(`${element}_FORMAT`, "only its date, time and plain text are carried over");
      return escapes[letter] ?? "";
    },
  );
}

const oneLine = (text: string | undefined): string | undefined => text?.replace(/\p{Cc}/gu, "") || undefined;

export const ELEMENTS: Readonly<Record<string, Element>> = {
  anaconda: {
    segment: "conda",
    colors: "4 dark",
    icon: "PYTHON",
    usual: /CONDA_PROMPT_MODIFIER/,
    content: (settings) =>
      settings.text("ANACONDA_CONTENT_EXPANSION")?.includes("CONDA_PROMPT_MODIFIER")
        ? markup("$environment")
        : (environment("ANACONDA", "", "$environment", "()")?.(settings) ?? []),
  },
  asdf: { colors: "2 dark", options: choiceOfVersion },
  aws: {
    colors: "1 7",
    icon: "AWS",
    content: shows("$profile"),
    variables: { PROFILE: "$profile", REGION: "$region" },
  },
  aws_eb_env: { colors: "0 2", icon: "AWS_EB" },
  azure: { colors: "4 7", icon: "AZURE" },
  background_jobs: {
    segment: "jobs",
    colors: "dark 6",
    icon: "BACKGROUND_JOBS",
    content: (settings) => markup(settings.flag("BACKGROUND_JOBS_VERBOSE", true) ? "($number)" : ""),
    options: (settings) => ({ number_threshold: settings.flag("BACKGROUND_JOBS_VERBOSE_ALWAYS") ? 1 : 2 }),
  },
  chezmoi_shell: { colors: "4 dark", icon: "CHEZMOI" },
  chruby: {
    colors: "1 dark",
    icon: "RUBY",
    content: (settings) =>
      markup(
        [
          settings.flag("CHRUBY_SHOW_ENGINE", true) && "$engine",
          settings.flag("CHRUBY_SHOW_VERSION", true) && "$version",
        ]
          .filter(Boolean)
          .join(" "),
      ),
  },
  command_execution_time: {
    segment: "cmd_duration",
    colors: "1 226",
    icon: "EXECUTION_TIME",
    options: (settings, element) => ({
      min_time: Math.max(0, Math.round(settings.number(`${element}_THRESHOLD`, 3) * 1000)),
      precision: Math.min(3, Math.max(0, settings.integer(`${element}_PRECISION`, 2))),
      notation: (settings.text(`${element}_FORMAT`) ?? "H:M:S") === "H:M:S" ? "01:02:05" : "1h 2m 5s",
    }),
  },
  cpu_arch: { colors: "3 dark", icon: "ARCH" },
  date: {
    colors: "light dark",
    icon: "DATE",
    options: (settings) => ({ date_format: clock("DATE", settings, "%D{%d.%m.%y}") }),
  },
  direnv: { colors: "dark 3", icon: "DIRENV", content: shows("") },
  disk_usage: {
    colors: "dark 3",
    icon: "DISK",
    state: "NORMAL",
    otherStates: ["WARNING", "CRITICAL"],
    options: (settings) => ({
      threshold: settings.flag("DISK_USAGE_ONLY_WARNING") ? settings.integer("DISK_USAGE_WARNING_LEVEL", 90) : 0,
    }),
  },
  dotnet_version: toolchain("dotnet", "5 7", "DOTNET"),
  fvm: { colors: "4 dark", icon: "FLUTTER" },
  gcloud: {
    colors: "4 7",
    icon: "GCLOUD",
    state: "PARTIAL",
    content: shows("$account(@$domain):$project"),
    variables: {
      PROJECT: "$project",
      PROJECT_ID: "$project",
      PROJECT_NAME: "$project",
      ACCOUNT: "$account(@$domain)",
      CONFIGURATION: "$active",
    },
  },
  go_version: toolchain("golang", "2 255", "GOLANG"),
  goenv: manager("4 dark", "GOLANG"),
  google_app_cred: {
    colors: "4 7",
    icon: "GCLOUD",
    variables: { PROJECT_ID: "$project", TYPE: "$type", CLIENT_EMAIL: "$email" },
  },
  haskell_stack: manager("3 dark", "HASKELL"),
  history: { colors: "244 dark" },
  ip: {
    colors: "6 dark",
    icon: "NETWORK",
    content: shows("$address"),
    variables: {
      IP: "$address",
      INTERFACE: "$interface",
      RX_RATE: "$rx_rate",
      TX_RATE: "$tx_rate",
      RX_BYTES: "$rx_bytes",
      TX_BYTES: "$tx_bytes",
    },
    options: (settings) => ({ interface: oneLine(settings.text("IP_INTERFACE")) ?? ".*" }),
  },
  java_version: toolchain("java", "1 7", "JAVA", false),
  jenv: manager("7 1", "JAVA"),
  kubecontext: {
    segment: "kubernetes",
    colors: "5 7",
    icon: "KUBERNETES",
    usual: /^\$\{P9K_KUBECONTEXT_CLOUD_CLUSTER:-.*:#\/default\}$/,
    content: shows("($cloud_cluster$|$context)(/$namespace)"),
    variables: {
      NAME: "$context",
      CLUSTER: "$cluster",
      NAMESPACE: "$namespace",
      USER: "$user",
      CLOUD_CLUSTER: "$cloud_cluster",
    },
  },
  laravel_version: { segment: "laravel", colors: "9 7", icon: "LARAVEL" },
  lf: { colors: "6 dark", icon: "LF" },
  load: {
    colors: "2 dark",
    icon: "LOAD",
    state: "NORMAL",
    otherStates: ["WARNING", "CRITICAL"],
    content: (settings) => markup(`$load${/^(1|15)$/.exec(settings.text("LOAD_WHICH") ?? "")?.[0] ?? 5}`),
  },
  luaenv: manager("4 dark", "LUA"),
  midnight_commander: { colors: "dark 3", icon: "MIDNIGHT_COMMANDER" },
  nix_shell: {
    colors: "4 dark",
    icon: "NIX_SHELL",
    options: (settings) => ({ heuristic: settings.flag("NIX_SHELL_INFER_FROM_PATH") }),
  },
  nnn: { colors: "6 dark", icon: "NNN" },
  node_version: toolchain("nodejs", "2 7", "NODE", false),
  nodeenv: { colors: "0 2", icon: "NODE", content: environment("NODEENV", "SHOW_NODE_VERSION", "$name", "[]") },
  nodenv: manager("0 2", "NODE"),
  nvm: {
    colors: "5 0",
    icon: "NODE",
    options: (settings, element) => ({ ...choiceOfVersion(settings, element), sources: undefined }),
  },
  package: {
    colors: "6 dark",
    icon: "PACKAGE",
    variables: { VERSION: "$version" },
    options: () => ({ version_format: "${raw}", display_private: true }),
  },
  per_directory_history: { colors: "5 dark", icon: "HISTORY", state: "LOCAL" },
  perlbrew: {
    colors: "4 dark",
    icon: "PERL",
    content: (settings) => markup(settings.flag("PERLBREW_SHOW_PREFIX") ? "($engine-)$version" : "$version"),
    options: (settings) => ({ project_only: settings.flag("PERLBREW_PROJECT_ONLY", true) }),
  },
  php_version: toolchain("php", "13 255", "PHP", false),
  phpenv: manager("5 dark", "PHP"),
  plenv: manager("4 dark", "PERL"),
  proxy: { colors: "dark 4", icon: "PROXY" },
  public_ip: { colors: "dark light", icon: "PUBLIC_IP" },
  pyenv: { ...manager("4 dark", "PYTHON"), usual: /^\$\{P9K_CONTENT\}\$\{\$\{.*:\+ \$P9K_PYENV_PYTHON_VERSION\}$/ },
  ram: {
    segment: "memory_usage",
    colors: "3 dark",
    icon: "RAM",
    content: shows("$ram_free"),
    options: () => ({ threshold: 0 }),
  },
  ranger: { colors: "dark 3", icon: "RANGER" },
  rbenv: manager("1 dark", "RUBY"),
  root_indicator: { colors: "dark 3", icon: "ROOT", options: () => ({ sudo_symbol: "" }) },
  rust_version: toolchain("rust", "208 dark", "RUST"),
  rvm: {
    colors: "240 dark",
    icon: "RUBY",
    content: (settings) =>
      markup(
        `${settings.flag("RVM_SHOW_PREFIX") ? "($engine-)" : ""}$version${settings.flag("RVM_SHOW_GEMSET") ? "(@$gemset)" : ""}`,
      ),
  },
  scalaenv: manager("1 dark", "SCALA"),
  ssh: { segment: "hostname", colors: "dark 3", icon: "SSH", content: shows("") },
  swap: {
    segment: "memory_usage",
    colors: "3 dark",
    icon: "SWAP",
    content: shows("$swap_used"),
    options: () => ({ threshold: 0 }),
  },
  swift_version: toolchain("swift", "5 7", "SWIFT", false),
  taskwarrior: {
    colors: "6 dark",
    icon: "TASKWARRIOR",
    variables: { PENDING_COUNT: "$pending", OVERDUE_COUNT: "$overdue" },
  },
  terraform: {
    colors: "dark 4",
    icon: "TERRAFORM",
    options: (settings) => ({ ignore_workspaces: settings.flag("TERRAFORM_SHOW_DEFAULT") ? [] : ["default"] }),
  },
  terraform_version: {
    ...toolchain("terraform", "dark 4", "TERRAFORM"),
    content: shows("($version)"),
    options: () => ({ version_format: "${raw}", ignore_workspaces: [] }),
  },
  time: {
    colors: "light dark",
    icon: "TIME",
    options: (settings) => ({
      time_format: clock("TIME", settings, "%D{%H:%M:%S}"),
      live: settings.flag("EXPERIMENTAL_TIME_REALTIME"),
    }),
  },
  timewarrior: { colors: "8 255", icon: "TIMEWARRIOR", usual: /^\$\{P9K_CONTENT:0:24\}/ },
  todo: {
    colors: "244 dark",
    icon: "TODO",
    variables: { TOTAL_TASK_COUNT: "$total", FILTERED_TASK_COUNT: "($filtered$|$total)" },
    options: (settings) => ({
      hide_zero_total: settings.flag("TODO_HIDE_ZERO_TOTAL"),
      hide_zero_filtered: settings.flag("TODO_HIDE_ZERO_FILTERED"),
    }),
  },
  toolbox: { colors: "dark 3", icon: "TOOLBOX", usual: /:#fedora-toolbox-\*\}$/, variables: { NAME: "$name" } },
  vim_shell: { colors: "2 dark", icon: "VIM" },
  virtualenv: {
    colors: "4 dark",
    icon: "PYTHON",
    content: environment("VIRTUALENV", "SHOW_PYTHON_VERSION", "$name", "()"),
    options: (settings) => ({
      generic_names: settings.list("VIRTUALENV_GENERIC_NAMES"),
      show_with_pyenv:
        settings.text("VIRTUALENV_SHOW_WITH_PYENV") === "if-different"
          ? "if-different"
          : settings.flag("VIRTUALENV_SHOW_WITH_PYENV", true),
    }),
  },
  vpn_ip: {
    colors: "6 dark",
    icon: "VPN",
    options: (settings) => ({
      interface: oneLine(settings.text("VPN_IP_INTERFACE")),
      show_all: settings.flag("VPN_IP_SHOW_ALL"),
    }),
  },
  xplr: { colors: "6 dark", icon: "XPLR" },
  yazi: { colors: "dark 3", icon: "YAZI" },
};

export function stockOf({ settings, element, segment }: Placed, row: Element): Stock {
  const slots = Object.entries(row.variables ?? {}).map(([name, format]) => [`P9K_${element}_${name}`, markup(format)]);
  return { ...row, content: row.content?.(settings) ?? lookText(segment), slots: Object.fromEntries(slots) };
}
