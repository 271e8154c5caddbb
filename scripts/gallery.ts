// Writes docs/images/*.svg from what the executable prints in a real repository.
import { chownSync, copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { COLOR_SCHEMES } from "../config/layout-options.ts";
import { PRESETS } from "../config/presets/index.ts";
import { cellWidth } from "../src/format/text.ts";
import { ROLES, SCHEMES } from "../src/layout/color-schemes.ts";
import { hostName, isRoot, userName } from "../src/system/identity.ts";
import { build, EXECUTABLE, ROOT } from "./build.ts";
import { variantOf } from "./preset-kinds.ts";
import { DARK, drawScreens, LIGHT, type Theme } from "./terminal-picture.ts";

const IMAGES = join(ROOT, "docs/images");
const COLUMNS = 80;
const NERD = 'icons = "nerd"';
const LANGUAGE_AND_CLOUD = "nodejs.disabled = false\naws.disabled = false";
/** These are drawn with icons, and then without. */
const WITH_ICONS = ["rainbow", "classic", "lean"];
/** Fixed, so that the hashes are. */
const COMMIT_DATE = "2026-03-02T14:05:00Z";
/** Root's prompt looks different, so root draws as a user with no account. */
const UID = isRoot() ? 61_000 : undefined;

/** `node` is a stand-in, so that the pictures do not show this machine's version. */
const SCENE = `
  mkdir bin .aws
  printf '#!/bin/sh\\necho v22.11.0\\n' >bin/node && chmod +x bin/node
  printf '[staging]\\naws_access_key_id = sample\\n' >.aws/credentials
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
function configFor({ preset, keys }: Screen): string {
  return `extends = "${preset}"
    ${keys}
    add_newline = false
    command_timeout = 30000
    username.aliases = { ${JSON.stringify(userName(process.env))} = "user" }
    hostname.aliases = { ${JSON.stringify(hostName().split(".")[0])} = "laptop" }
    time.time_format = "14:05"
    date.date_format = "Mon 2 Mar"`;
}

function run(home: string, command: string[], extra: Record<string, string> = {}): string {
  const PATH = `${home}/bin:${process.env.PATH}`;
  const env = { HOME: home, PATH, USER: "user", LANG: "C.UTF-8", GIT_CONFIG_NOSYSTEM: "1", ...extra };
  const { success, stdout, stderr } = Bun.spawnSync(command, { cwd: home, env, uid: UID, gid: UID });
  if (!success || stderr.length > 0) throw new Error(`${command.join(" ")}: ${stderr}`);
  return stdout.toString();
}

/** The lines of one prompt, with a command typed at it and the right prompt at the edge. */
function promptLines(home: string, screen: Screen, flags: string[], typed: string): string[] {
  const config = join(home, "config.toml");
  writeFileSync(config, configFor(screen));
  const shared = ["--config", config, "--shell", "ansi", "--wait", "--terminal-width", `${COLUMNS}`, ...flags];
  const print = (...side: string[]): string =>
    run(home, [join(home, "prompt"), "print", ...side, ...shared], {
      COLORFGBG: screen.theme === LIGHT ? "0;15" : "15;0",
      ...(screen.picture === "showcase" && { AWS_PROFILE: "staging" }),
    });
  const lines = print().split("\n");
  const [input, right] = [lines.pop() + typed, print("--right")];
  const gap = COLUMNS - 1 - cellWidth(Bun.stripANSI(input + right));
  return [...lines, gap > 0 ? input + " ".repeat(gap) + right : input];
}

interface Screen {
  picture: string;
  preset: string;
  theme: Theme;
  /** Root keys, on top of the preset. */
  keys: string;
  /** What the comment at its prompt says after the preset's name. */
  caption?: string;
  lines: string[];
}

function presetScreens(preset: string): Screen[] {
  const variants = WITH_ICONS.includes(preset) ? [NERD, ""] : [""];
  return variants.flatMap((keys) =>
    [DARK, LIGHT].map((theme) => ({ picture: preset, preset, theme, keys, lines: [] })),
  );
}

/** On the background that the scheme was made for. */
function schemeScreen(
  picture: string,
  preset: string,
  scheme: keyof typeof SCHEMES,
  variant: "dark" | "light",
): Screen {
  const colors = SCHEMES[scheme][variant].split(" ");
  const theme = { ...DARK, background: `#${colors[0]}`, foreground: `#${colors[ROLES.indexOf("text")]}` };
  const caption = `${scheme}-${variant}`;
  return { picture, preset, theme, keys: `${NERD}\ncolor_scheme = "${caption}"`, caption, lines: [] };
}

function schemeScreens(): Screen[] {
  return COLOR_SCHEMES.flatMap((scheme) =>
    (["dark", "light"] as const).map((variant) => schemeScreen("color-schemes", "rainbow", scheme, variant)),
  );
}

/** The README's picture starts with what a new user gets. */
function showcaseScreens(): Screen[] {
  const picture = "showcase";
  const others = [
    schemeScreen(picture, "lean", "tokyo-night", "dark"),
    schemeScreen(picture, "classic", "gruvbox", "dark"),
    schemeScreen(picture, "rainbow", "catppuccin", "dark"),
    schemeScreen(picture, "rainbow", "nord", "light"),
  ];
  return [
    { picture, preset: "default", theme: DARK, keys: "", lines: [] },
    ...others.map((screen) => ({ ...screen, keys: `${screen.keys}\n${LANGUAGE_AND_CLOUD}` })),
  ];
}

function titleOf(picture: string): string {
  if (picture === "showcase") return "The default preset, and three others in colour schemes";
  return `${picture in PRESETS ? `The ${picture} preset` : "The colour schemes"}, on dark and on light`;
}

function writePictures(home: string): void {
  const presets = Object.keys(PRESETS)
    .filter((preset) => !variantOf(preset))
    .flatMap(presetScreens);
  const [schemes, showcase] = [schemeScreens(), showcaseScreens()];
  const comment = ({ preset, caption }: Screen): string => `# ${caption ? `${preset}, ${caption}` : preset}`;
  const prepare = (script: string): string =>
    run(home, ["sh", "-ec", script], { GIT_AUTHOR_DATE: COMMIT_DATE, GIT_COMMITTER_DATE: COMMIT_DATE });
  const addPrompt = (screen: Screen, folder: string, flags: string[], typed: string): void => {
    if (screen.lines.length > 0) screen.lines.push("");
    screen.lines.push(...promptLines(home, screen, ["--path", join(home, folder), ...flags], typed));
  };
  prepare(`git config --global user.name user; git config --global user.email user@example.com${SCENE}`);
  for (const screen of presets) addPrompt(screen, "code/orbit", [], "cd src/api; make");
  prepare(`cd code/orbit${WORK}`);
  const afterFailure = ["--status=2", "--cmd-duration=12400", "--jobs=1"];
  for (const screen of presets) addPrompt(screen, "code/orbit/src/api", afterFailure, "");
  for (const screen of schemes) addPrompt(screen, "code/orbit", afterFailure, comment(screen));
  prepare("cd code/orbit; echo {} >package.json");
  for (const screen of showcase) addPrompt(screen, "code/orbit", [], comment(screen));
  mkdirSync(IMAGES, { recursive: true });
  for (const [picture, screens] of Map.groupBy([...presets, ...schemes, ...showcase], (screen) => screen.picture)) {
    const panes = screens.map(({ theme, lines }): [Theme, string[]] => [theme, lines]);
    writeFileSync(join(IMAGES, `${picture}.svg`), drawScreens(titleOf(picture), COLUMNS, panes));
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
