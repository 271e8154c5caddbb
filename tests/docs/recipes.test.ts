// Each recipe of docs/recipes.md does what it says, on top of the file that the guide leaves and with no file at all.
import { describe, expect, test } from "bun:test";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { EXECUTABLE } from "../../scripts/build.ts";
import { hostName } from "../../src/system/identity.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { withStandIns } from "../vcs/forge/fixtures.ts";
import { blocksOf, PAGES } from "./pages.ts";

const GUIDE_FILE = blocksOf(PAGES.get("docs/guide.md")).find(({ language }) => language === "toml").text;
const RECIPES = new Map(
  PAGES.get("docs/recipes.md")
    .split(/^### How do I /m)
    .slice(1)
    .map((section) => [section.split("?\n")[0], blocksOf(section)]),
);

const HOST = RegExp.escape(hostName().split(".")[0]);
const onBranch = (name) => (box) =>
  box.sh(`cd ~/code/app; git init -qb ${name}; echo 1 >a; git add a; git commit -qm one; echo 2 >a
    git remote add origin git@github.com:shop/cart.git; git update-ref refs/remotes/origin/${name} HEAD`);
const withNode = (files) => (box) => box.tool("node", "echo v22.1.0").files(files);
const withContext = (name) => (box) =>
  box.files({ "~/.kube/config": `current-context: ${name}\ncontexts: [{ name: ${name}, context: {} }]` });
const withAws = (box) => Object.assign(box.env, { AWS_PROFILE: "shop", AWS_ACCESS_KEY_ID: "x" });

/**
 * For each recipe: `place` readies a folder, `shows` matches the prompt there only once the recipe is followed, and
 * `elsewhere` changes the place into one where it must not show. The prompt is its left side, `|`, and its right side.
 * `leftOutOfGuide` is a segment that the guide's file sets and the recipe's format does not show, which earns a note.
 */
const TRIALS = {
  "get a prompt of one line": { shows: /^[^\n]*lib [>❯] \|/ },
  "choose what goes where": { shows: /^\s*\d\d:\d\d:\d\d .*lib/ },
  "move one segment, and leave the rest": { shows: /^\d\d:\d\d:\d\d [^:]*lib[^:]*$/, leftOutOfGuide: "cmd_duration" },
  "show only the path and the repository": {
    place: withNode({ "package.json": "{}" }),
    shows: /^\S*lib ?\n[>❯] \|$/,
    leftOutOfGuide: "time",
  },
  "keep the time of each command in the scrollback": { flags: ["--transient"], shows: /^[>❯] \|\s*\d\d:\d\d:\d\d/ },
  "get a 12-hour clock": { shows: /\d:\d\d [AP]M/ },
  "get a shorter prompt in my editor's terminal": {
    place: (box) => Object.assign(box.env, { TERM_PROGRAM: "vscode" }),
    shows: /^[^\n]*lib [>❯] \|$/,
    elsewhere: (box) => delete box.env.TERM_PROGRAM,
  },
  "show the whole path": { shows: /(^| )\/\S+\/home-\w+\/code\/app\/src\/lib/ },
  "show only the current folder": { place: onBranch("main"), shows: /(^| )lib main/ },
  "give a long path a short name": { place: (box) => box.cd("~/code/app/src"), shows: /(^| )shop\/src/ },
  "always show my user and host": { shows: new RegExp(`\\w@${HOST}`), isShownToRoot: true },
  "make a production server stand out": { edit: (text) => text.replace("prod-*", hostName()), shows: /PROD \S*lib/ },
  "show the branch without the counts": { place: onBranch("main"), shows: /^[^!]*main[^!]*$/ },
  "shorten a long branch name": { place: onBranch("feature/a-long-name-indeed"), shows: / featur…indeed / },
  "make `main` red": {
    place: onBranch("main"),
    hasColors: true,
    shows: /\[(0;)?1;31mmain/,
    elsewhere: (box) => box.sh("git switch -qc mainly"),
  },
  "hide the stashes, or another count": {
    place: (box) => {
      onBranch("main")(box);
      box.sh("cd ~/code/app; git stash -q; echo 3 >a");
    },
    shows: /main !1(?! stash)/,
  },
  "see the lines that I have added and removed": { place: onBranch("main"), shows: /\+1 -1/ },
  "see that I am about to commit under another email": {
    place: (box) => {
      onBranch("main")(box);
      box.sh("git config --global user.name me; git config --global user.email me@example.org");
    },
    shows: /test@example\.com/,
    elsewhere: (box) => box.sh("git config --global user.name test; git config --global user.email test@example.com"),
  },
  "see my pull request and its checks": {
    place: (box) => {
      onBranch("feature/checkout-page")(box);
      withStandIns(box);
    },
    shows: /#42 approved ✓/,
  },
  "show a language's version, in subfolders too": {
    place: withNode({ "~/code/app/package.json": "{}" }),
    shows: /node v22\.1\.0/,
  },
  "show my Python environment without the version": {
    place: (box) => {
      box.tool("python", "echo Python 3.13.1").env.VIRTUAL_ENV = box.path("~/envs/shop");
    },
    shows: /py shop/,
    isShownByGuide: true,
  },
  "see which package manager a Node project uses": {
    place: withNode({ "package.json": "{}", "pnpm-lock.yaml": "" }),
    shows: /node v22\.1\.0 pnpm/,
  },
  "show Kubernetes only for production": {
    place: withContext("eu-prod"),
    shows: /k8s eu-/,
    elsewhere: withContext("eu-test"),
  },
  "show my AWS profile only at work": {
    place: (box) => withAws(box.cd("~/work/app")),
    shows: /aws shop/,
    elsewhere: (box) => box.cd("~/play"),
  },
  "see the exit status of a failed command": { flags: ["--status=3"], shows: /✘ 3/, isShownByDefault: true },
  "get a notification when a long command ends": {
    place: (box) => ["notify-send", "osascript"].map((name) => box.tool(name, 'echo "$@" >>~/notified')),
    flags: ["--cmd-duration=46000", "--command=make"],
    read: (box) => (existsSync(box.path("~/notified")) ? readFileSync(box.path("~/notified"), "utf8") : ""),
    shows: /make/,
  },
  "set the window's title": {
    read: (box) => box.prompt(["print", "--parts", "--shell=elvish"]).stdout,
    shows: /\x1b\]2;[^\x07\x1b]*lib/,
  },
  "make the path and the branch clickable": {
    place: onBranch("main"),
    hasColors: true,
    shows: /\]8;;file:\/\/[^\x07\x1b]*\/lib.*\]8;;https:\/\/github\.com\/shop\/cart\/tree\/main/,
  },
  "show an environment variable": { place: (box) => Object.assign(box.env, { STAGE: "live" }), shows: /live/ },
  "show the output of my own command": {
    place: (box) => box.files({ "TODO.md": "- a\n- b\n" }),
    shows: /todo 2/,
    elsewhere: (box) => box.cd(".."),
  },
};

function look(box, { flags = [], hasColors, read }) {
  const side = (...more) => {
    const { stdout, stderr } = box.prompt(["print", "--wait", "-w200", "--shell=ansi", ...flags, ...more]);
    expect(stderr).toBe("");
    return stdout;
  };
  const both = `${side()}|${side("--right")}`;
  return read?.(box) ?? (hasColors ? both : Bun.stripANSI(both)).trimStart();
}

function follow(box, { language, text }, edit = (same) => same) {
  if (language === "sh") return box.sh(text);
  box.files({ "~/pasted": `\n${edit(text)}` }).tool("paste-in", 'cat ~/pasted >>"$1"');
  return box.sh("EDITOR=paste-in prompt config edit");
}

test("each recipe has a trial", () => expect([...RECIPES.keys()]).toEqual(Object.keys(TRIALS)));

describe.each([
  ["the guide's file", GUIDE_FILE],
  ["no file", undefined],
])("with %s, I can", (_, config) => {
  test.each(Object.entries(TRIALS))("%s", async (wish, trial) => {
    const box = new Sandbox(config).cd("~/code/app/src/lib");
    symlinkSync(EXECUTABLE, join(box.bin, "prompt"));
    trial.place?.(box);
    const isShownAlready = config
      ? trial.isShownByGuide || (trial.isShownToRoot && process.geteuid() === 0)
      : trial.isShownByDefault;
    if (!isShownAlready) expect(look(box, trial)).not.toMatch(trial.shows);

    // A second block is for the presets other than the guide's.
    for (const block of RECIPES.get(wish).slice(0, config ? 1 : 2)) follow(box, block, trial.edit);
    const { stdout } = box.prompt(["config", "check"]);
    if (config && trial.leftOutOfGuide)
      expect(stdout).toMatch(new RegExp(`${trial.leftOutOfGuide}:? never shows.*but 1 note\n$`, "s"));
    else expect(stdout).toBe(`No problems in ${box.configFile}\n`);
    await until(
      () => trial.shows.test(look(box, trial)),
      () => look(box, trial),
    );
    if (!trial.elsewhere) return;
    trial.elsewhere(box);
    expect(look(box, trial)).not.toMatch(trial.shows);
  });
});
