// Who asks fish to draw the prompt again, and what is left in the scrollback.
import { expect, test } from "bun:test";
import { until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { FISH_VERSION, GATED, runLine, withPrompt } from "./fixtures.ts";
import { VS_CODE_FISH } from "./neighbours/stand-ins.ts";

closeTerminalsAfterEach();

const before = "set fish_autosuggestion_enabled 0";
const COUNTED =
  'custom.count = { when = true, shell = ["sh"], format = "$output", command = "echo run >>~/runs; grep -c . ~/runs" }';

test.each([
  ["", "", ""],
  ["under a transient prompt", 'transient_format = "t "', ""],
  ["in VS Code", "", VS_CODE_FISH],
])("a key that changes the branch and repaints shows the new one %s", async (_, config, script) => {
  const box = withPrompt("$git_branch", `${config}\ngit_branch.format = "$branch"`);
  box.sh("git init -qb main");
  const after = `${script}\nbind \\cg 'git checkout -qb (git branch --show-current)x; commandline -f repaint'`;
  const terminal = Terminal.shell(box, "fish", { before, after });
  await terminal.shows("main>");
  terminal.type("\x07");
  await terminal.shows("mainx>");
  terminal.enter("false");
  await terminal.shows("mainx!>");
  terminal.type("abc\x07");
  await terminal.shows(/mainxx!> (\[B\])?abc$/);
});

test.each(["", 'transient_format = "t "'])("our own repaints run no segment again (%s)", async (config) => {
  const terminal = Terminal.shell(withPrompt("${custom.count}", `${config}\n${COUNTED}`), "fish", {
    before: `${before}; fish_vi_key_bindings`,
  });
  await runLine(terminal, "true");
  await runLine(terminal, "sleep 0.3; rm ~/runs");
  await terminal.shows(/\n1>$/);
  terminal.press("Escape");
  await terminal.shows(/\n1N>$/);
  terminal.enter("itrue");
  await terminal.shows(/\n2>$/);
  expect(await runLine(terminal, "grep -c . ~/runs")).toMatch(/^2$/m);
});

test("a job that ends at the prompt is no longer counted", async () => {
  const box = withPrompt("$jobs", 'jobs = { number_threshold = 0, format = "jobs $number " }');
  const terminal = Terminal.shell(box, "fish", { before });
  terminal.enter("sh -c 'until [ -e ~/gate ]; do sleep 0.02; done' &");
  await terminal.shows(/jobs 1 >$/);
  box.files({ "~/gate": "" });
  await terminal.shows(/jobs 0 >$/);
});

test("a segment that lands during a slow repaint is drawn", async () => {
  const box = withPrompt("${custom.gated}", GATED);
  const after = `function fish_right_prompt
      test -e ~/hold; or return
      rm ~/hold; echo ready >~/gate; while test -e ~/gate; sleep 0.02; end; sleep 0.2
    end`;
  const terminal = Terminal.shell(box, "fish", { before, after });
  await terminal.shows(/^>$/);
  box.files({ "~/hold": "" });
  terminal.resize(70);
  await terminal.shows(/ready >$/);
});

test("a late segment does not end a run of kills, however long the pause", async () => {
  const box = withPrompt("${custom.gated}", GATED).files({ "~/signals": "" });
  // In fish 4, what Ctrl-W is bound to makes no runs.
  const after = "function count_signals --on-signal URG; printf . >>~/signals; end; bind \\cw backward-kill-word";
  const terminal = Terminal.shell(box, "fish", { before, after });
  await terminal.shows(/^>$/);
  terminal.type("echo a b c\x17");
  await terminal.shows(/echo a b$/);
  box.files({ "~/gate": "ready" });
  await until(() => Bun.file(box.path("~/signals")).size > 15 || terminal.screen().includes("ready"));
  terminal.type("\x17\x19@");
  await terminal.shows("> echo a b c@");
  // Each space is a sign that another key has come.
  await until(() => {
    terminal.type(" ");
    return terminal.screen().includes("ready > echo a b c@");
  });
});

test("a late segment is drawn at once on a line that Ctrl-U has emptied", async () => {
  const terminal = Terminal.shell(withPrompt("${custom.gated}", GATED), "fish", { before });
  await terminal.shows(/^>$/);
  terminal.type("echo a b");
  await terminal.shows("> echo a b");
  terminal.press("C-u");
  await terminal.shows(/^>$/);
  terminal.sandbox.files({ "~/gate": "ready" });
  await terminal.shows(/^ready >$/);
});

test("a line typed ahead leaves no unchecked 'clean' in the scrollback", async () => {
  const box = withPrompt(
    "$git_status",
    'git.watch = false\ngit_status = { format = "$clean$untracked$pending ", clean = "clean", pending = "pending" }',
  );
  box.sh("git init -qb main && git commit -qm first --allow-empty");
  box.tool("git", `while [ -e ~/hold ]; do sleep 0.02; done; exec ${box.sh("command -v git").trim()} "$@"`);
  const terminal = Terminal.shell(box, "fish", { before });
  await terminal.shows(/^clean >$/);
  terminal.type("touch ~/hold new\recho ahead\r");
  expect(await terminal.shows(/^ahead$/m)).toMatch(/^pending > echo ahead$/m);
  box.sh("rm ~/hold");
  await terminal.shows(/\? >$/);
});

test("vi modes show when a function of the user's has set the keys up", async () => {
  const keys = "function mine; fish_default_key_bindings -M insert; fish_vi_key_bindings --no-erase insert; end";
  const terminal = Terminal.shell(withPrompt(""), "fish", {
    before: `${before}; ${keys}; set -g fish_key_bindings mine`,
  });
  await terminal.shows(/^>$/);
  terminal.press("Escape");
  await terminal.shows(/^N>$/);
});

test("enable_transience and disable_transience switch Starship's transient prompt", async () => {
  const terminal = Terminal.shell(withPrompt("top\n"), "fish", { before, after: "enable_transience" });
  await terminal.shows(/^top\n>$/);
  terminal.enter("disable_transience");
  await terminal.shows(/^❯ disable_transience\ntop\n>$/);
  terminal.enter("enable_transience");
  await terminal.shows(/\ntop\n> enable_transience\ntop\n>$/);
  terminal.enter("true");
  await terminal.shows(/\n❯ true\ntop\n>$/);
});

test("Starship's transient functions draw both sides, with its flags, whether or not Starship is installed", async () => {
  const functions = `function starship_transient_prompt_func; starship module character $argv; end
    function starship_transient_rprompt_func; echo $argv[2..3]; end`;
  const box = withPrompt("top\n");
  const terminal = Terminal.shell(box, "fish", { before: `${before}\n${functions}`, after: "enable_transience" });
  await terminal.shows(/^top\n>$/);
  terminal.enter("true | false");
  await terminal.shows(/!>$/);
  terminal.enter("true");
  await terminal.shows(/\n(!>|❯) true +--status=1 --pipestatus=0 1\ntop\n>$/);
});

test.skipIf(FISH_VERSION < 4.1)(
  "fish_transient_prompt, set by the user, collapses the prompt (needs fish 4)",
  async () => {
    const terminal = Terminal.shell(withPrompt("top\n"), "fish", {
      before: `${before}; set -g fish_transient_prompt 1`,
    });
    await terminal.shows(/^top\n>$/);
    terminal.enter("true");
    await terminal.shows(/^❯ true\ntop\n>$/);
  },
);
