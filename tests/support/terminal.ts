import { afterEach } from "bun:test";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { EXECUTABLE } from "../../scripts/build.ts";
import type { Shell } from "../../src/request/shells.ts";
import { START_UP } from "../../src/setup/start-up.ts";
import { processesMatching } from "./processes.ts";
import { type Sandbox, UTF8_LOCALE, until } from "./sandbox.ts";

type Launch = { rc: string; init: string; flags: string[]; folders?: string[]; folderVariable?: string };

/** How to start each shell with the prompt. Nushell's own tests start it, since `prompt setup` writes its line. */
export const LAUNCHES = {
  zsh: { rc: "~/.zshrc", init: 'eval "$(prompt init zsh)"', flags: ["-d", "-i"] },
  bash: { rc: "~/.bashrc", init: 'eval "$(prompt init bash)"', flags: ["-i"] },
  fish: {
    rc: "~/.config/fish/config.fish",
    init: "set fish_greeting; prompt init fish | source",
    flags: ["-i"],
    // With these present, fish does not set about reading every manual page.
    folders: ["~/.local/share/fish/generated_completions/", "~/.cache/fish/generated_completions/"],
  },
  elvish: {
    rc: "~/.config/elvish/rc.elv",
    init: "eval (prompt init elvish | slurp)",
    flags: [],
    // Or every test's Elvish would share one daemon, which keeps the history.
    folderVariable: "XDG_RUNTIME_DIR",
  },
  xonsh: { rc: "~/.xonshrc", init: START_UP.xonsh.initLine("prompt init xonsh"), flags: ["-i"] },
  tcsh: { rc: "~/.tcshrc", init: 'if ($?tcsh && $?prompt) eval "`prompt init tcsh`"', flags: ["-i"] },
} satisfies Record<Exclude<Shell, "nu">, Launch>;

const LIVE_FISH_PID = "#{?#{==:#{pane_current_command},fish},#{pane_pid},}";
const open = new Set<Terminal>();
let count = 0;

type Start = { before?: string; after?: string; through?: string[]; columns?: number; rows?: number };

/** Call once in each file that opens terminals. */
export function closeTerminalsAfterEach() {
  afterEach(() => {
    for (const terminal of open) {
      const { stdout } = terminal.sandbox.run(["tmux", "-S", terminal.socket, "display", "-p", LIVE_FISH_PID]);
      // fish spins and fills the memory, with any prompt, if its terminal closes while vi's `f` waits for a letter.
      if (Number(stdout) > 0) Bun.spawnSync(["kill", "-KILL", stdout.trim()]);
      terminal.close();
    }
  });
}

/** A program on a real screen, in a tmux server of its own. `prompt` is on its PATH. */
export class Terminal {
  readonly socket: string;

  constructor(
    readonly sandbox: Sandbox,
    command: string[],
    { columns = 80, rows = 24 } = {},
  ) {
    this.socket = join(sandbox.home, `.tmux-${count++}`);
    if (!Bun.file(join(sandbox.bin, "prompt")).size) symlinkSync(EXECUTABLE, join(sandbox.bin, "prompt"));
    const env = Object.entries(sandbox.env).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`));
    const size = ["-x", String(columns), "-y", String(rows)];
    this.tmux(
      "-f",
      "/dev/null",
      "set",
      "-s",
      "escape-time",
      "0",
      ";",
      "new",
      "-d",
      ...size,
      "env",
      "-i",
      ...env,
      ...command,
    );
    open.add(this);
  }

  static zsh(sandbox: Sandbox, rc = 'eval "$(prompt init zsh)"', size: { columns?: number; rows?: number } = {}) {
    sandbox.files({ "~/.zshrc": `${rc}\n` });
    return new Terminal(sandbox, ["zsh", "-d", "-i"], size);
  }

  /** A shell with the prompt, and these lines before and after its init line. `through` is a command that starts it. */
  static shell(sandbox: Sandbox, shell: keyof typeof LAUNCHES, start: Start = {}) {
    const { before = "", after = "", through = [], ...size } = start;
    const { rc, init, flags, folders = [], folderVariable }: Launch = LAUNCHES[shell];
    sandbox.files({ [rc]: `${before}\n${init}\n${after}\n` });
    for (const folder of folders) sandbox.files({ [folder]: "" });
    if (folderVariable) sandbox.env[folderVariable] ??= sandbox.home;
    return new Terminal(sandbox, [...through, shell, ...flags], size);
  }

  tmux(...args: string[]) {
    const { code, stdout, stderr } = this.sandbox.run(["tmux", "-u", "-S", this.socket, ...args], {
      env: { LANG: UTF8_LOCALE, LC_ALL: undefined },
    });
    if (code !== 0) throw new Error(`tmux ${args.join(" ")}: ${stderr}`);
    return stdout;
  }

  /** The value of a tmux format variable, such as `pane_title`. */
  query(name: string) {
    return this.tmux("display", "-p", `#{${name}}`).trimEnd();
  }

  get pid() {
    return Number(this.query("pane_pid"));
  }

  get cursor() {
    return { x: Number(this.query("cursor_x")), y: Number(this.query("cursor_y")) };
  }

  /** Without trailing spaces or trailing blank lines. */
  screen({ colors = false } = {}) {
    return this.tmux("capture-pane", "-p", ...(colors ? ["-e"] : [])).trimEnd();
  }

  /** Starts keeping the bytes that reach the terminal, and gives a way to read them. */
  record() {
    const file = this.sandbox.files({ "~/raw": "" }).path("~/raw");
    this.tmux("pipe-pane", `cat >${file}`);
    return () => readFileSync(file, "utf8");
  }

  type(text: string) {
    // tmux takes a trailing semicolon for the end of its own command.
    this.tmux("send-keys", "-l", "--", text.replace(/;$/, "\\;"));
  }

  /** Keys by tmux's names: Enter, Escape, C-c. */
  press(...keys: string[]) {
    this.tmux("send-keys", ...keys);
  }

  enter(line: string) {
    this.type(`${line}\r`);
  }

  resize(columns: number) {
    this.tmux("resize-window", "-x", String(columns));
  }

  /** Resizes, and waits until programs can see it. tmux holds back a resize that follows another closely. */
  async resized(columns: number) {
    this.resize(columns);
    await until(() => this.sandbox.sh(`stty size <${this.query("pane_tty")}`).endsWith(` ${columns}\n`));
  }

  /** Waits until the screen holds the text, or matches, and gives the screen. */
  async shows(wanted: string | RegExp, options: { colors?: boolean; patience?: number } = {}) {
    let screen = "";
    await until(
      () => {
        screen = this.screen(options);
        return typeof wanted === "string" ? screen.includes(wanted) : wanted.test(screen);
      },
      () => `${wanted} on the screen:\n${screen}`,
      options.patience,
    );
    return screen;
  }

  /** The pids of this shell's residents. */
  get residents() {
    return processesMatching(new RegExp(` serve \\w+ ${this.pid}( |$)`));
  }

  close() {
    open.delete(this);
    this.sandbox.run(["tmux", "-S", this.socket, "kill-server"]);
  }
}
