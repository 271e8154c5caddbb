import { hostname } from "node:os";
import { Sandbox } from "../../support/sandbox.ts";
import { named, type Scene, showing } from "../scene.ts";

const plain = () => new Sandbox();
const withEnv = (env: Record<string, string>) => () => {
  const box = new Sandbox();
  Object.assign(box.env, env);
  return box;
};

const CHARACTERS = named(
  "success_symbol error_symbol vimcmd_symbol vimcmd_visual_symbol vimcmd_replace_symbol vimcmd_replace_one_symbol",
);
const STATUS = {
  ...named("symbol success_symbol not_executable_symbol not_found_symbol sigint_symbol signal_symbol"),
  map_symbol: true,
  success_style: "green",
  failure_style: "blue",
  format: `[$symbol]($style)${showing("status hex_status int common_meaning signal_number signal_name maybe_int")}`,
};
const INDICATORS = "bash fish zsh powershell pwsh ion elvish tcsh nu xonsh cmd unknown".replace(/\w+/g, "$&_indicator");
const USER = Bun.spawnSync(["id", "-un"]).stdout.toString().trim();
const SESSION = {
  model: { id: "model-1", display_name: "Model One" },
  effort: { level: "high" },
  context_window: {
    context_window_size: 200_000,
    total_input_tokens: 999_950,
    total_output_tokens: 1500,
    used_percentage: 65,
    current_usage: {
      input_tokens: 9990,
      output_tokens: 20,
      cache_creation_input_tokens: 3,
      cache_read_input_tokens: 120_000,
    },
  },
  cost: {
    total_cost_usd: 2.5,
    total_duration_ms: 61_000,
    total_api_duration_ms: 3000,
    total_lines_added: 1200,
    total_lines_removed: 4,
  },
};

export const SHELL_SCENES: Scene[] = [
  ...[0, 1, 126, 127, 130, 137].map((status) => ({
    name: `status ${status}`,
    modules: ["status", "character"],
    build: plain,
    request: { status },
    configs: [{ status: STATUS, character: CHARACTERS }, { status: { ...STATUS, recognize_signal_code: false } }],
  })),
  ...(["normal", "visual", "replace", "replace_one"] as const).map((keymap) => ({
    name: `vi mode ${keymap}`,
    modules: ["character", "shell"],
    build: plain,
    request: { keymap, shell: "fish" as const },
    configs: [{ character: CHARACTERS, shell: named(INDICATORS) }],
  })),
  {
    name: "a slow pipeline",
    modules: ["cmd_duration", "jobs", "shlvl", "line_break", "character"],
    build: withEnv({ SHLVL: "3" }),
    request: { status: 1, pipestatus: [0, 130, 1], duration: 3_725_042, jobs: 2 },
    configs: [
      { status: { pipestatus: true } },
      {
        status: {
          pipestatus: true,
          pipestatus_separator: "+",
          pipestatus_format: "$pipestatus=$status",
          pipestatus_segment_format: "<$int>",
        },
      },
      {
        cmd_duration: { show_milliseconds: true },
        jobs: { number_threshold: 3 },
        shlvl: { repeat: true, repeat_offset: 1 },
      },
      { cmd_duration: { min_time: 4_000_000 }, jobs: { symbol_threshold: 3 }, shlvl: { threshold: 4 } },
      { jobs: { threshold: 3 } },
    ],
  },
  {
    name: "a deep folder",
    modules: ["directory"],
    build: () => {
      const box = new Sandbox().cd("~/Documents/work");
      box.sh("git init -q shop; mkdir -p shop/src/lib/日本語; ln -s shop link");
      return box.cd("link/src/lib/日本語");
    },
    configs: [
      { directory: { truncation_length: 2, truncation_symbol: "…/", use_os_path_sep: false } },
      { directory: { truncation_length: 0, truncate_to_repo: false, home_symbol: "H", use_logical_path: false } },
      { directory: { truncation_length: 1, fish_style_pwd_dir_length: 2 } },
      {
        directory: {
          truncation_length: 8,
          truncate_to_repo: false,
          substitutions: { "Documents/work": "W", lib: "L" },
        },
      },
      { directory: { substitutions: [{ from: "^.*/(l)ib", to: "$1", regex: true }] } },
      {
        directory: {
          truncation_length: 8,
          truncate_to_repo: false,
          repo_root_style: "red",
          before_repo_root_style: "blue",
        },
      },
      {
        directory: {
          truncation_length: 8,
          repo_root_style: "red",
          repo_root_format: showing("before_root_path repo_root path"),
        },
      },
    ],
  },
  {
    name: "the machine, over SSH",
    modules: ["username", "hostname", "memory_usage", "sudo", "time"],
    build: () => withEnv({ SSH_CONNECTION: "192.0.2.1 1 192.0.2.2 22", USER, TZ: "UTC" })().tool("sudo", "exit 0"),
    always: {
      username: { style_root: "red", style_user: "red", aliases: { [USER]: "me" } },
      hostname: { trim_at: "", aliases: { [hostname()]: "here" } },
      memory_usage: { threshold: -1, format: "[$symbol]($style)" },
    },
    changing: /\d\d?:\d\d:\d\d( [AP]M)?/g,
    configs: [
      {
        username: { show_always: true },
        hostname: { ssh_only: false, ssh_symbol: "ssh " },
        sudo: { allow_windows: true, use_legacy_check: true },
      },
      {
        username: { detect_env_vars: ["!HOME"] },
        hostname: { detect_env_vars: ["ABSENT"] },
        memory_usage: { threshold: 101 },
      },
      { os: { format: "[os]($style)", style: "blue" } },
      { time: { use_12hr: true, time_range: "-" } },
      { time: { utc_time_offset: "+5.5", time_format: "%z %%" } },
      { time: { utc_time_offset: "Asia/Tokyo", time_format: "%:z" } },
    ],
  },
  {
    name: "the user's own modules",
    modules: [],
    build: () => withEnv({ STAGE: "live", COLORED: "\x1b[31mred\x1b[0m" })().files({ "a.txt": "", "docs/": "" }),
    configs: [
      { env_var: { variable: "STAGE", description: "The stage" } },
      {
        env_var: {
          STAGE: { symbol: "S ", style: "blue" },
          ABSENT: { default: "none" },
          COLORED: { format: "$env_value" },
          HOME: { disabled: true },
        },
      },
      {
        custom: {
          always: { when: true, command: "echo one", symbol: "S ", style: "blue", description: "One", shell: ["sh"] },
          asked: {
            when: "test -f a.txt",
            command: "echo two",
            shell: ["sh", "-c"],
            use_stdin: false,
            ignore_timeout: true,
          },
          by_file: {
            detect_files: ["a.txt"],
            command: "printf '\\033[31mred\\033[0m'",
            format: "<$output>",
            shell: ["sh"],
          },
          by_extension: { detect_extensions: ["txt"], command: "echo 5%", unsafe_no_escape: true, shell: ["sh"] },
          by_folder: { detect_folders: ["docs"], symbol: "folder" },
          elsewhere: { when: true, os: "windows", symbol: "windows" },
          in_repository: { when: true, require_repo: true, symbol: "repository" },
          off: { when: true, disabled: true, symbol: "off" },
        },
      },
    ],
  },
  {
    name: "formats and styles",
    modules: ["fill"],
    build: plain,
    request: { width: 30 },
    configs: [
      { format: "a${fill}b\n日本${fill}c", fill: { symbol: "-=" } },
      { format: `${"x".repeat(40)}\${fill}end` },
      {
        format: "[a](bold italic underline dimmed)[b](inverted blink hidden strikethrough)[c](none)[d](fg:none bg:red)",
      },
      { format: "[a](bg:bright-blue fg:#ABCDEF)[b](fg:prev_bg bg:prev_fg)[c[d](red)e]( 42 )[f](bold orange)" },
      { format: "\\[\\$\\(($jobs none)([$character](red)some)\\)\\]\\\\" },
      { format: "[a](sea)[b](bg:red)", palette: "own", palettes: { own: { sea: "#006994", red: "21" } } },
    ],
  },
  {
    name: "a Claude Code session",
    modules: ["claude_model", "claude_context", "claude_cost"],
    build: plain,
    request: { input: JSON.stringify(SESSION) },
    configs: [
      {
        claude_model: { model_aliases: { "model-1": "one" }, format: showing("model model_id effort") },
        claude_context: {
          gauge_width: 10,
          gauge_full_symbol: "#",
          gauge_partial_symbol: "+",
          gauge_empty_symbol: "-",
          display: [{ threshold: 50, style: "blue" }],
        },
        claude_cost: {
          display: [{ threshold: 1, style: "blue" }],
          format: `[x]($style)${showing("cost duration api_duration lines_added lines_removed")}`,
        },
      },
      {
        claude_context: {
          format: showing("input_tokens output_tokens curr_input_tokens curr_cache_read_tokens total_tokens"),
        },
      },
    ],
  },
];
