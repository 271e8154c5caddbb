import { expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { checkConfig } from "../../src/engine/check-config.ts";
import { importP10k } from "../../src/import/p10k.ts";
import { findNotes } from "../../src/notes/index.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { FORMATTER, FRAMED, settings, UNFRAMED } from "./fixtures.ts";

closeTerminalsAfterEach();

function imported(text: string | Uint8Array, box = new Sandbox()) {
  return importP10k(box.files({ "~/.p10k.zsh": text }).path("~/.p10k.zsh"), box.env);
}

/** A sandbox whose config is the import of these settings, laid over a plain one-line prompt. */
function using(more: string) {
  const box = new Sandbox();
  return box.config(imported(UNFRAMED + settings(more), box).toml);
}

const DIRTY = "git init -qb main; echo 1 >a; git add a; git commit -qm one; echo 2 >a; touch b c";

test("a framed prompt in a real zsh: blocks, gap, git, status, vi mode, shortening and the transient prompt", async () => {
  const box = new Sandbox().files({ "~/.p10k.zsh": FRAMED, "sources/deep/": "", "south/": "" });
  box.sh(DIRTY);
  expect(box.prompt(["import", "p10k"]).stdout).toContain("extends the preset rainbow");
  expect(box.prompt(["config", "check"]).stdout).toBe(`No problems in ${box.configFile}\n`);
  const terminal = Terminal.zsh(box, 'bindkey -v; eval "$(prompt init zsh)"', { columns: 70 });
  await terminal.shows(/^┌ ~\/project ◤ Y main new:2 edited:1 ◤·+◤ ok ┐\n└$/);
  terminal.enter("cd sources/deep; false");
  await terminal.shows(/^❯ cd sources\/deep; false\n┌ ~\/project\/sour\/deep ◤ Y main new:2 edited:1 ◤·+◤ 1 no ┐\n└$/);
  terminal.press("Escape");
  await terminal.shows("NORMAL ┐");
});

test.each([
  ["os_icon", "OS_ICON_CONTENT_EXPANSION='%B${P9K_CONTENT}'", /1;48;5;7;38;5;232m\S/],
  ["os_icon", "OS_ICON_CONTENT_EXPANSION='%F{1}X'", /48;5;7;38;5;1m ?X/],
  ["status", "STATUS_OK_VISUAL_IDENTIFIER_EXPANSION='%BY'\nSTATUS_OK_BACKGROUND=5", /1;48;5;5;38;5;2mY/],
  ["status", "STATUS_OK_VISUAL_IDENTIFIER_EXPANSION=Y\nSTATUS_OK_VISUAL_IDENTIFIER_COLOR=9", /48;5;0;38;5;9m ?Y/],
])("a block of %s keeps its background under %s", async (element, more, colors) => {
  const box = new Sandbox();
  const rainbow = `MODE=nerdfont-v3\nLEFT_PROMPT_ELEMENTS=(${element} dir)\nRIGHT_PROMPT_ELEMENTS=()\nOS_ICON_{FORE,BACK}GROUND=7\nOS_ICON_FOREGROUND=232`;
  box.config(imported(settings(`${rainbow}\n${more}`), box).toml);
  expect(box.prompt(["print", "--wait", "--shell", "ansi", "--status", "0"]).stdout).toMatch(colors);
});

test("an edited git formatter keeps its marks, colours, cut and hash", async () => {
  const box = using(FORMATTER);
  box.sh(`${DIRTY}; git checkout -qb a-name-that-is-far-too-long`);
  expect(await box.render("$vcs")).toBe("Y a-nam~-long new:2 edited:1 ");
  expect(await box.render("$vcs", { shell: "ansi" })).toMatch(/38;5;2mY .*38;5;4mnew:2.*38;5;3medited:1/);
  const hash = box.sh("git checkout -q --detach; git rev-parse HEAD").slice(0, 5);
  expect(await box.render("$vcs")).toBe(`@${hash} new:2 edited:1 `);
});

test("with no formatter, the icons for git's states are used", async () => {
  const box = using(
    "VCS_BRANCH_ICON=\nVCS_{STAGED,UNSTAGED,UNTRACKED}_ICON=\nVCS_DIRTY_ICON='*'\nVCS_CONTENT_EXPANSION='${P9K_CONTENT// }'",
  );
  box.sh(DIRTY);
  expect(await box.render("$vcs")).toBe("main* ");
});

test("a repository at home is hidden when the file says so, and one below it is not", async () => {
  const box = using("VCS_BRANCH_ICON=\nVCS_DISABLED_WORKDIR_PATTERN='~'");
  box.sh("git init -qb dots ~");
  expect(await box.render("$vcs")).toBe("");
  box.sh("git init -qb main");
  expect(await box.render("$vcs")).toBe("main ");
});

test.each([
  ["", "~/project/alphabet/betamax/gamma"],
  ["SHORTEN_DIR_LENGTH=2", "…/betamax/gamma"],
  ["SHORTEN_STRATEGY=truncate_to_last", "gamma"],
  ["SHORTEN_STRATEGY=truncate_from_right\nSHORTEN_DIR_LENGTH=2", "~/pr…/al…/be…/gamma"],
  ["SHORTEN_STRATEGY=truncate_middle\nSHORTEN_DIR_LENGTH=2\nSHORTEN_DELIMITER=..", "~/pr..ct/al..et/be..ax/gamma"],
  ["SHORTEN_STRATEGY=truncate_to_first_and_last\nSHORTEN_DIR_LENGTH=2", "~/project/…/betamax/gamma"],
  ["SHORTEN_STRATEGY=truncate_absolute\nSHORTEN_DIR_LENGTH=8", "…ax/gamma"],
  ["SHORTEN_STRATEGY=truncate_to_unique", "~/p*/a*/b*/gamma"],
  [
    "SHORTEN_STRATEGY=truncate_to_unique\nSHORTEN_FOLDER_MARKER=gamma\nDIR_TRUNCATE_BEFORE_MARKER=last:-1",
    "a*/betamax/gamma",
  ],
  [
    "DIR_VISUAL_IDENTIFIER_EXPANSION='$P9K_VISUAL_IDENTIFIER'\nDIR_CLASSES=('~/project(|/*)' WORK W '*' REST R)\nSHORTEN_STRATEGY=truncate_to_last",
    "W gamma",
  ],
])("the path with %j", async (more, shown) => {
  const box = using(more).cd("alphabet/betamax/gamma");
  expect(await box.render("$directory", { width: 100, widthGuessed: false })).toBe(`${shown} `);
});

test("thresholds, prefixes, templates and the clock", async () => {
  const box = using(`
LEFT_PROMPT_ELEMENTS=(command_execution_time virtualenv time ram)
COMMAND_EXECUTION_TIME_THRESHOLD=0.5
COMMAND_EXECUTION_TIME_PREFIX='%ftook '
VIRTUALENV_SHOW_PYTHON_VERSION=false
VIRTUALENV_CONTENT_EXPANSION='py:$P9K_CONTENT'
TIME_FORMAT='%D{%K}h'`);
  expect(await box.render("$cmd_duration", { duration: 400 })).toBe("");
  expect(await box.render("$cmd_duration", { duration: 1250 })).toBe("took 1.25s ");
  expect(await box.render("$virtualenv", { env: { VIRTUAL_ENV: "/envs/web" } })).toBe("py:(web) ");
  expect(await box.render("$time $memory_usage")).toMatch(/^\d\d?h +[\d.]+[MGT] $/);
});

test("lists what made a difference and was not carried, and nothing else", () => {
  const { losses, toml } = imported(
    `${UNFRAMED}${settings(`
RIGHT_PROMPT_ELEMENTS=(custom_weather wifi)
CUSTOM_WEATHER='forecast --short'
DIR_HYPERLINK=true
DIR_SHORTENED_FOREGROUND=$(pick)
TIME_UPDATE_ON_COMMAND=true
AWS_FOREGROUND=$(pick)
DISABLE_HOT_RELOAD=true
MISSPELT=1`)}
[[ -n $SSH_TTY ]] && POWERLEVEL9K_DIR_FOREGROUND=1 POWERLEVEL9K_VCS_FOREGROUND=2`,
  );
  expect(losses.map((loss) => loss.replace(/:.*/, ""))).toEqual([
    "The element custom_weather",
    "The element wifi",
    "POWERLEVEL9K_DIR_HYPERLINK",
    "POWERLEVEL9K_DIR_SHORTENED_FOREGROUND",
    "POWERLEVEL9K_DIR_FOREGROUND",
  ]);
  expect(toml).toContain("# - POWERLEVEL9K_DIR_HYPERLINK: the path is not a link.");
  expect(toml).not.toContain("forecast");
});

test("nothing in the file runs, and a file that it sources is read as text too", () => {
  const box = new Sandbox().files({ "~/more.zsh": "touch ran; POWERLEVEL9K_DIR_FOREGROUND=99" });
  box.files({
    "~/.p10k.zsh": `${UNFRAMED}touch ran\nx=$(touch ran) y=\`touch ran\`\n[[ -f ~/more.zsh ]] && source ~/more.zsh`,
  });
  expect(box.prompt(["import", "p10k", "--dry-run"]).stdout).toContain('style = "99"');
  expect([box.path("ran"), box.configFile].filter(existsSync)).toEqual([]);
});

test("text from the file stays text", async () => {
  const box = using(String.raw`PROMPT_CHAR_CONTENT_EXPANSION='[x](red)\$all\\%%'
DIR_PREFIX='$path")'`);
  expect(await box.render("$directory$character")).toBe('$path")~/project [x](red)$all\\% ');
});

test("a config that is there is kept as a backup, and Starship's is never written", () => {
  const box = new Sandbox("# mine\n").files({ "~/.p10k.zsh": UNFRAMED });
  expect(box.prompt(["import", "p10k"]).stdout).toContain("config.toml.backup");
  expect(box.prompt(["import", "p10k"]).stdout).not.toContain("backup");
  expect(readFileSync(`${box.configFile}.backup`, "utf8")).toBe("# mine\n");
  const other = new Sandbox().files({ "~/.p10k.zsh": UNFRAMED, "~/.config/starship.toml": "# theirs\n" });
  other.prompt(["import", "p10k"]);
  expect(readFileSync(other.path("~/.config/starship.toml"), "utf8")).toBe("# theirs\n");
  expect(readFileSync(other.configFile, "utf8")).toContain('extends = "lean"');
});

test("finds the file through ZDOTDIR and POWERLEVEL9K_CONFIG_FILE", () => {
  const box = new Sandbox().files({ "~/.zshenv": "ZDOTDIR=~/z", "~/z/.p10k.zsh": UNFRAMED, "~/own.zsh": FRAMED });
  const from = (env = {}) => box.prompt(["import", "p10k", "--dry-run"], { env }).stdout;
  expect(from()).toStartWith("# Imported from ~/z/.p10k.zsh");
  expect(from({ POWERLEVEL9K_CONFIG_FILE: box.path("~/own.zsh") })).toStartWith("# Imported from ~/own.zsh");
});

test.each([
  [{}, "there is no ~/.p10k.zsh"],
  [{ "~/.p10k.zsh": "alias l=ls\n" }, "it is not a Powerlevel10k config"],
  [{ "~/.p10k.zsh": "# POWERLEVEL9K_MODE=ascii\n" }, "it sets no POWERLEVEL9K_ variable"],
  [{ "~/.p10k.zsh": "\nPOWERLEVEL9K_MODE='ascii\n" }, "line 2: this quote is never closed"],
  [{ "~/.p10k.zsh": UNFRAMED + "#".repeat(1 << 20) }, "over the limit of 1 MiB"],
])("a file that cannot be imported changes nothing: %#", (files, message) => {
  const box = new Sandbox("# mine\n").files(files);
  expect(box.prompt(["import", "p10k"])).toEqual({ code: 1, stdout: "", stderr: expect.stringContaining(message) });
  expect(readFileSync(box.configFile, "utf8")).toBe("# mine\n");
});

test("line endings and encodings make no difference", () => {
  const { toml } = imported(FRAMED);
  expect(imported(`\ufeff${FRAMED.replaceAll("\n", "\r\n")}`).toml).toBe(toml);
  expect(imported(Buffer.from(`\ufeff${FRAMED}`, "utf16le")).toml).toBe(toml);
});

test("whatever the settings hold, the config passes the check in silence", () => {
  const elements =
    "dir vcs status prompt_char context host user time date battery os_icon vi_mode asdf kubecontext ip vpn_ip pyenv virtualenv load ram ssh background_jobs command_execution_time node_version".split(
      " ",
    );
  const keys =
    "FOREGROUND BACKGROUND PREFIX SUFFIX CONTENT_EXPANSION VISUAL_IDENTIFIER_EXPANSION VISUAL_IDENTIFIER_COLOR TEMPLATE FORMAT CLASSES SHOW_ON_COMMAND INTERFACE THRESHOLD SOURCES STAGES DISABLED_DIR_PATTERN".split(
      " ",
    );
  const general =
    "MODE ICON_PADDING ICON_BEFORE_CONTENT SHORTEN_STRATEGY SHORTEN_DELIMITER SHORTEN_DIR_LENGTH SHORTEN_FOLDER_MARKER DIR_MAX_LENGTH SHOW_RULER PROMPT_ON_NEWLINE LEFT_SEGMENT_SEPARATOR LEFT_LEFT_WHITESPACE MULTILINE_FIRST_PROMPT_PREFIX MULTILINE_FIRST_PROMPT_GAP_CHAR TRANSIENT_PROMPT VCS_BRANCH_ICON".split(
      " ",
    );
  const bits = [
    "",
    " ",
    "x",
    "7",
    "-1",
    "true",
    "always",
    "nerdfont-v3",
    "truncate_to_unique",
    "red",
    "%B",
    "%F{2}",
    "%K{3}",
    "%n",
    "%",
    "$",
    "$P9K_CONTENT",
    "${P9K_CONTENT:+<$P9K_CONTENT>}",
    "${P9K_CONTENT:-y}",
    "(",
    ")",
    "[",
    "]",
    "\\",
    '"',
    "\n",
    "\x1b",
    "*",
    "~/",
    "|",
    "\\uf126",
    "❯",
  ];
  const value = fc.array(fc.constantFrom(...bits), { maxLength: 3 }).map((parts) => `'${parts.join("")}'`);
  const name = fc.oneof(
    fc.constantFrom(...keys, ...general),
    fc.tuple(fc.constantFrom(...elements), fc.constantFrom(...keys)).map((parts) => parts.join("_").toUpperCase()),
  );
  const side = fc.shuffledSubarray([...elements, "newline"]).map((chosen) => chosen.join(" "));
  const box = new Sandbox();
  fc.assert(
    fc.property(side, side, fc.array(fc.tuple(name, value), { maxLength: 30, size: "max" }), (left, right, pairs) => {
      const lines = [["LEFT_PROMPT_ELEMENTS", `(${left})`], ["RIGHT_PROMPT_ELEMENTS", `(${right})`], ...pairs];
      const { config, toml } = imported(lines.map(([key, text]) => `POWERLEVEL9K_${key}=${text}`).join("\n"), box);
      expect([...checkConfig(config), ...findNotes(config, box.env)].map(({ message }) => message)).toEqual([]);
      expect(toml).not.toMatch(/\x1b|\\u001b/);
    }),
    { numRuns: 40 * Number(process.env.TEST_SCALE ?? 1) },
  );
});

test("the preview does not take the preset's form for a narrow terminal", () => {
  const { config } = imported(settings("LEFT_PROMPT_ELEMENTS=(dir)"));
  expect(config.source.values.git_status).toMatchObject({ format: expect.stringContaining("$wip") });
});
