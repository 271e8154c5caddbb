// Writes docs/images/*.svg from what the executable prints in a real repository.
import { chownSync, copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PRESETS } from "../config/presets/index.ts";
import { cellWidth } from "../src/format/text.ts";
import { hostName, isRoot, userName } from "../src/system/identity.ts";
import { build, EXECUTABLE, ROOT } from "./build.ts";
import { DARK, drawScreens, LIGHT, type Theme } from "./terminal-picture.ts";

const IMAGES = join(ROOT, "docs/images");
const COLUMNS = 80;
/** Fixed, so that the hashes are. */
const COMMIT_DATE = "2026-03-02T14:05:00Z";
/** Root's prompt looks different, so root draws as a user with no account. */
const UID = isRoot() ? 61_000 : undefined;

const SCENE = `
  git init -q --bare -b main origin.git
  git init -q -b main code/orbit
  cd code/orbit
  mkdir -p src/api
  echo 1 >src/api/routes.js
  git add . && git commit -qm First
  git remote add origin ~/origin.git && git push -qu origin main`;
const WORK = `
  git commit -qm Second --allow-empty
  echo 2 >src/api/routes.js
  touch src/api/new.js src/api/notes.txt && git add src/api/new.js`;

/** This machine's names and the time of day are replaced, so that the pictures do not tell who drew them, or when. */
function configFor(name: string): string {
  return `extends = "${name}"
    add_newline = false
    command_timeout = 30000
    username.aliases = { ${JSON.stringify(userName(process.env))} = "user" }
    hostname.aliases = { ${JSON.stringify(hostName().split(".")[0])} = "laptop" }
    time.time_format = "14:05"
    date.date_format = "Mon 2 Mar"`;
}

function run(home: string, command: string[], extra: Record<string, string> = {}): string {
  const env = { HOME: home, PATH: process.env.PATH, USER: "user", LANG: "C.UTF-8", GIT_CONFIG_NOSYSTEM: "1", ...extra };
  const { success, stdout, stderr } = Bun.spawnSync(command, { cwd: home, env, uid: UID, gid: UID });
  if (!success || stderr.length > 0) throw new Error(`${command.join(" ")}: ${stderr}`);
  return stdout.toString();
}

/** The lines of one prompt, with a command typed at it and the right prompt at the edge. */
function promptLines(home: string, name: string, theme: Theme, flags: string[], typed: string): string[] {
  const config = join(home, "config.toml");
  writeFileSync(config, configFor(name));
  const shared = ["--config", config, "--shell", "ansi", "--wait", "--terminal-width", `${COLUMNS}`, ...flags];
  const print = (...side: string[]): string =>
    run(home, [join(home, "prompt"), "print", ...side, ...shared], { COLORFGBG: theme === LIGHT ? "0;15" : "15;0" });
  const lines = print().split("\n");
  const [input, right] = [lines.pop() + typed, print("--right")];
  const gap = COLUMNS - 1 - cellWidth(Bun.stripANSI(input + right));
  return [...lines, gap > 0 ? input + " ".repeat(gap) + right : input];
}

function writePictures(home: string): void {
  const screens = Object.keys(PRESETS).flatMap((name) =>
    [DARK, LIGHT].map((theme) => ({ name, theme, lines: [] as string[] })),
  );
  const addPrompt = (script: string, folder: string, flags: string[], typed: string): void => {
    run(home, ["sh", "-ec", script], { GIT_AUTHOR_DATE: COMMIT_DATE, GIT_COMMITTER_DATE: COMMIT_DATE });
    for (const { name, theme, lines } of screens) {
      if (lines.length > 0) lines.push("");
      lines.push(...promptLines(home, name, theme, ["--path", join(home, folder), ...flags], typed));
    }
  };
  const identity = "git config --global user.name user; git config --global user.email user@example.com";
  addPrompt(identity + SCENE, "code/orbit", [], "cd src/api; make");
  addPrompt(`cd code/orbit${WORK}`, "code/orbit/src/api", ["--status=2", "--cmd-duration=12400", "--jobs=1"], "");
  mkdirSync(IMAGES, { recursive: true });
  for (const name of Object.keys(PRESETS)) {
    const own = screens
      .filter((screen) => screen.name === name)
      .map(({ theme, lines }): [Theme, string[]] => [theme, lines]);
    writeFileSync(join(IMAGES, `${name}.svg`), drawScreens(`The ${name} preset, on dark and on light`, COLUMNS, own));
  }
}

await build();
const home = realpathSync(mkdtempSync(join(tmpdir(), "prompt-gallery-")));
try {
  if (UID) chownSync(home, UID, UID);
  copyFileSync(EXECUTABLE, join(home, "prompt"));
  writePictures(home);
} finally {
  rmSync(home, { recursive: true, force: true });
}
