import { beforeAll, expect, test } from "bun:test";
import { PRESETS } from "../../config/presets/index.ts";
import { hostName, isRoot, userName } from "../../src/system/identity.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();

/** What shows for root, and what for anyone else. */
const as = (root: string, other = "") => (isRoot() ? root : other);
const SIGN = as("#", "%");
const ZYGAL = [" me@host  ~/…/src/api  main *%>", ` ${SIGN}`];

/**
 * Each prompt after a command that exited with 3, in a repository with an edit, a new file and a commit to push.
 * A tab stands for the stretch, blank or ruled, before what is right-aligned.
 */
const SCREENS: Record<string, string[]> = {
  rainbow: [`╭─ ~/project/src/api  main ⇡1 !1 ?1 ▓▒░\t░▒▓ ✘ 3 ${as(" me@host ")}─╮`, "╰\t─╯"],
  classic: [`╭─ ~/project/src/api │ main ⇡1 !1 ?1 ▓▒░\t░▒▓ ✘ 3 ${as("│ me@host ")}─╮`, "╰\t─╯"],
  lean: [`~/project/src/api main ⇡1 !1 ?1${as("\tme@host")}`, "❯"],
  default: [`${as("me ")}~/project/src/api main !1 ?1 ⇡1`, "❯\t✘ 3"],
  plain: [`${as("me ")}~/project/src/api main !1 ?1 ^1`, ">\texit 3"],
  powerline: [`${as(" me \ue0b0")} ⋯/project/src/api \ue0b0 \ue0a0 main !1 ?1 ⇡1 \ue0b0 ❯\t\ue0b2 ✘ 3`],
  frame: [`╭─ ${as("me ")}~/project/src/api main !1 ?1 ⇡1\t✘ 3 ─╮`, "╰─ ❯\t─╯"],
  pure: [`${as("me ")}~/project/src/api main* ⇡`, "❯"],
  minimal: [`${as("#", "λ")} ›\tsrc/api main`],
  yazpt: ["[~/project/src/api main ⚑] ✘3", SIGN],
  "yazpt-dense": [`[~/project/src/api main ⚑] ✘3 ${SIGN}`],
  "yazpt-elementary": ["[~/project/src/api main *] x3", SIGN],
  "yazpt-jakshin": ["[main ⚑ ~/project/src/api ✘3]", SIGN],
  "yazpt-sapphire": ["[✘3 ~/project/src/api main ⚑]", SIGN],
  "yazpt-spearmint": ["~/project/src/api 3 (main ⚑)", SIGN],
  "yazpt-yolo": ["FACE ~/project/src/api ❨main ⚑❩", SIGN],
  apollo: [
    "\t\ue0b2 DATE \ue0b2 TIME \ue0b0─╮",
    `╭─${as("\ue0b2 root \ue0b0", "\ue0b2")} ~/p/src/api \ue0b0 main !1 ?1 ⇡1 \ue0b0\t\ue0b2 ✘ 3 \ue0b0─┤`,
    "╰─>\t─╯",
  ],
  zygal: ZYGAL,
  "zygal-blue": ZYGAL,
  "zygal-green": ZYGAL,
  "zygal-red": ZYGAL,
  promptline: [" me \ue0b0 ⋯ \ue0b1 project \ue0b1 src \ue0b1 api \ue0b0\t\ue0b2 \ue0a0 main ↑1+1? \ue0b2 3"],
  "git-prompt-kit": ["project/…/api main HASH +1 1?? 1_M", SIGN],
  mkprompt: [`me@host ~/p/s/api ${SIGN}\tmain !?⇡ TIME`],
  euclid: ["∆ ~/project/src/api\tmain ⇡1 ○"],
  "ps1-git-efficient": [`host api (<?*main) ?3${as("#", "$")}`],
  bullet: ["● api main\tTIME"],
  "truncated-path": ["~/⋯/src/api ❯\t«» project main"],
  "from-scratch": [`${as("", "me@")}host:~/project/src/api [3]`, "❭"],
  compact: ["src/api main !? [1]\t3 ↵"],
};

let box: Sandbox;
let hash: string;

beforeAll(() => {
  box = new Sandbox().files({ "src/api/old": "1" });
  box.sh(`git init -qb main; git add .; git commit -qm one; git clone -q --bare . ~/.origin
    git remote add origin ~/.origin; git push -qu origin main; git commit -qm two --allow-empty`);
  hash = box.sh("git rev-parse --short=7 HEAD").trim();
  box.cd("src/api").files({ old: "2", new: "" });
});

function open(name: string, columns: number) {
  box.config(`extends = "${name}"
    username.aliases = { ${JSON.stringify(userName(box.env))} = "me" }
    hostname.aliases = { ${JSON.stringify(hostName().split(".")[0])} = "host" }
    time.time_format = "TIME"
    date.date_format = "DATE"
    cmd_duration.disabled = true
    battery.disabled = true
    quota.disabled = true`);
  return Terminal.zsh(box, undefined, { columns });
}

function lastLines(terminal: Terminal, count: number) {
  return terminal
    .screen()
    .replace(/😫|😖|😬/g, "FACE")
    .replaceAll(hash, "HASH")
    .split("\n")
    .slice(-count);
}

async function expectScreen(terminal: Terminal, expected: string[]) {
  const seen = () =>
    lastLines(terminal, expected.length).map((line) => line.trimEnd().replace(/[ ─]{4,} | {4,}/, "\t"));
  await until(
    () => Bun.deepEquals(seen(), expected),
    () => `\n${expected.join("\n")}\non the screen:\n${terminal.screen()}`,
  );
}

test("every preset has a screen here", () => {
  expect(Object.keys(SCREENS)).toEqual(Object.keys(PRESETS));
});

test.each(Object.entries(SCREENS))("%s in zsh", async (name, expected) => {
  const terminal = open(name, 80);
  await terminal.shows("api");
  terminal.enter("(exit 3)");
  // Some presets show a failure only by a colour, so the prompt before the command would pass for the one after it.
  await terminal.shows(/\(exit 3\).*\n+./);
  await expectScreen(terminal, expected);
  // The shell and the terminal agree on the prompt's width: typed text lands just after it.
  terminal.type("typed");
  await terminal.shows("typed");
  terminal.press("C-a");
  await until(
    () => {
      const line = lastLines(terminal, 1)[0] ?? "";
      return line.indexOf("typed") > 0 && terminal.cursor.x === Bun.stringWidth(line.slice(0, line.indexOf("typed")));
    },
    () => `the cursor before "typed":\n${terminal.screen()}`,
  );
});

test("a frame is laid out again when the terminal is resized", async () => {
  const terminal = open("frame", 80);
  await terminal.shows("main");
  terminal.enter("(exit 3)");
  await expectScreen(terminal, SCREENS.frame ?? []);
  for (const columns of [200, 36]) {
    terminal.resize(columns);
    await until(
      () => lastLines(terminal, 2).every((line) => line.length === columns - 1),
      () => `lines of ${columns - 1} cells:\n${terminal.screen()}`,
    );
  }
  expect(lastLines(terminal, 2)[0]).toMatch(/^╭─ .*api .*!1 .*✘ 3 ─╮$/);
});
