// The shell, the folder, time and tasks, the user's own segments, and the status line.
import type { Places } from "./place.ts";

const NOW = Date.parse("2025-03-14T14:05:00Z");
const CLOCK = { env: { TZ: "UTC" }, request: { now: NOW } };
const ENTRIES = { files: { ".env": "", "README.md": "", "src/": "" } };
const SESSION = {
  model: { id: "model-1", display_name: "Model One" },
  effort: { level: "high" },
  context_window: { used_percentage: 65 },
  cost: { total_cost_usd: 0.42 },
};
const STATUS_LINE = { request: { input: JSON.stringify(SESSION) } };

export const SHELL_PLACES: Places = {
  character: {},
  status: { request: { status: 1, pipestatus: [0, 1] } },
  cmd_duration: { request: { duration: 1250, lastCommand: "make" } },
  jobs: { request: { jobs: 2 } },
  vi_mode: { request: { keymap: "normal" } },
  shell: { request: { shell: "bash" } },
  shlvl: { env: { SHLVL: "3" } },
  history: { request: { historyNumber: 482 } },
  per_directory_history: { request: { shellValues: { per_directory_history: "false" } } },
  sudo: { build: (box) => box.tool("sudo", "exit 0") },
  root_indicator: { env: { SUDO_USER: "me" }, varies: /^(root|sudo)/ },
  fill: { request: { width: 60 } },
  line_break: {},
  slots: { varies: /[137]/g, request: { now: NOW } },

  directory: { build: (box) => box.cd("~/work/clients/shop/src") },
  dir_stack: { env: { HOME: "/home/me" }, request: { directoryStack: ["/home/me/notes", "/etc"] } },
  files: ENTRIES,
  listing: ENTRIES,
  disk_usage: { varies: /[\d.]+\w*B/ },
  quota: { build: (box) => box.prints("~/bin/quota", "/dev/sda1 9216 0 10240 12 0 0") },

  time: CLOCK,
  date: CLOCK,
  taskwarrior: {
    files: { "~/.taskrc": "data.location=~/tasks\n", "~/tasks/": "" },
    script: "task add late due:yesterday; task add free",
  },
  timewarrior: { ...CLOCK, files: { "~/.timewarrior/data/2025-03.data": "inc 20250314T130000Z # review\n" } },
  todo: { script: "todo-txt add first; todo-txt -f del 1" },

  custom: { script: "printf '# Soon\\n- one\\n- two\\n' >TODO.md" },
  env_var: { env: { RAILS_ENV: "staging" } },
  zsh: { request: { shellValues: { "zsh.ticket": "SHOP-42" } } },

  claude_model: STATUS_LINE,
  claude_context: STATUS_LINE,
  claude_cost: STATUS_LINE,
};
