import { describe, expect, test } from "bun:test";
import { findSegment, segmentIn, segmentNames } from "../../segments/index.ts";
import { Cache } from "../../src/context/cache.ts";
import { historyOnDisk } from "../../src/engine/history.ts";
import { loadConfig } from "../../src/engine/load-config.ts";
import { placedSegments } from "../../src/engine/placement.ts";
import { Render } from "../../src/engine/render.ts";
import type { Span } from "../../src/format/span.ts";
import { drawPrompt, mainFormats } from "../../src/layout/prompts.ts";
import { makeRequest } from "../../src/request/request.ts";
import { draw } from "../layout/support.ts";
import { Sandbox } from "../support/sandbox.ts";
import { GENERAL_PRESETS } from "./general.ts";

/** They arrange the prompt or take several lines. */
const UNPLACED = ["character", "fill", "git_changes", "line_break", "listing", "vcs"];
/** Starship's words and emoji, which would look foreign. */
const FOREIGN = /\b(via|on|with|is|at|in|as) |\p{Emoji_Presentation}|\ufe0f/u;
const CHOSEN = { kind: "rgb", red: 0x12, green: 0x34, blue: 0x56 };

/**
 * The spans of one segment in the main prompt. No machine has all that 150 segments look for, so it is given a value for
 * each of its variables; its placing, options and layout are real.
 */
function spansOf(box: Sandbox, preset: string, name: string, keys: string, icons = "") {
  box.config(`extends = "${preset}"\n${icons}\n[${name}]\ndisabled = false\n${keys}`);
  const request = makeRequest({ directory: box.directory, env: box.env, shell: "plain", width: 400 });
  const config = loadConfig(request);
  expect(placedSegments(config)).toContain(name);
  const segment = segmentIn(config, name);
  const vcs = findSegment("vcs");
  const [{ collect }, { compose }] = [segment, vcs];
  const named = Object.keys(segment.variables).filter((variable) => variable !== "symbol" || !segment.options.symbol);
  segment.collect = () => Object.fromEntries(named.map((variable) => [variable, "x"]));
  vcs.compose = (_, options) => Object.values(options).find((value) => new RegExp(`\\$${name}\\b`).test(`${value}`));
  try {
    const formats = mainFormats(config, request);
    const only = new Set([name, "directory", "vcs", "fill", "line_break", "character"]);
    const naming = [formats.left, formats.right];
    const history = historyOnDisk(new Cache(box.env));
    const render = new Render(request, config, { history, budget: 0, onSettled() {}, resident: false, naming, only });
    for (const format of naming) render.start(format);
    expect(config.problems).toEqual([]);
    const { left, right } = drawPrompt(render, formats);
    return [...left, ...right].filter((span) => span.segment === name && span.text.trim());
  } finally {
    segment.collect = collect;
    vcs.compose = compose;
  }
}

const textOf = (spans: Span[]) => spans.map((span) => span.text).join(" ");

describe.each(GENERAL_PRESETS)("under %s", (preset) => {
  const hasBlocks = ["powerline", "classic", "rainbow"].includes(preset);

  test("every segment that is turned on shows, in the preset's manner, with its own symbol and style", () => {
    const box = new Sandbox();
    const faults: string[] = [];
    for (const kind of segmentNames().filter((name) => !UNPLACED.includes(name))) {
      const { options, family } = findSegment(kind);
      const name = family ? `${kind}.x` : kind;
      const expectThat = (holds: boolean, fault: string) => holds || faults.push(`${name} ${fault}`);
      for (const icons of ["", 'icons = "nerd"']) {
        const plain = spansOf(box, preset, name, "", icons);
        expectThat(plain.length > 0, "is missing");
        expectThat(!FOREIGN.test(textOf(plain)), `is foreign: ${textOf(plain)}`);
        expectThat(!hasBlocks || plain.every((span) => span.style?.bg), "is no block");
        if (!icons && preset !== "powerline") expectThat(!/\p{Co}/u.test(textOf(plain)), "needs a patched font");
      }
      const keys = [options.symbol && 'symbol = "SYM "', options.style && 'style = "#123456"'].filter(Boolean);
      const styled = spansOf(box, preset, name, keys.join("\n"));
      expectThat(!options.symbol || textOf(styled).includes("SYM"), "ignores its symbol");
      const colors = styled.flatMap(({ style }) => [style?.fg, style?.bg]);
      const isTaken = colors.some((color) => Bun.deepEquals(color, CHOSEN));
      // The one paints its path itself, and the other its parts, neither of which the stand-in values have.
      expectThat(!options.style || isTaken || ["directory", "jj_change"].includes(kind), "ignores its style");
      expectThat(
        !hasBlocks || styled.every(({ style }) => style?.bg && !Bun.deepEquals(style.fg, style.bg)),
        "is lost",
      );
    }
    expect(faults).toEqual([]);
  });

  test("real segments show, and config check and explain agree", async () => {
    const box = new Sandbox(`extends = "${preset}"
      [kubernetes]
      disabled = false
      [custom.x]
      when = true
      command = "echo mine"
      [nodejs]
      disabled = false
      symbol = "N "`).files({
      "~/.kube/config": "current-context: prod\ncontexts: [{ name: prod, context: { namespace: web } }]",
      "package.json": "{}",
    });
    box.tool("node", "echo v20.1.0");
    const { left, right } = await draw(box, { width: 200 });
    for (const text of ["k8s prod/web", "mine", "N v20.1.0"]) expect(left + right).toContain(text);
    expect(box.prompt(["config", "check"]).stdout).toStartWith("No problems");
    expect(box.prompt(["explain", "kubernetes"]).stdout).toContain("k8s prod/web");
  });

  test("a segment that is only given a symbol stays off, and config check says how to turn it on", () => {
    const box = new Sandbox(`extends = "${preset}"\njava.symbol = "J "`);
    expect(box.prompt(["config", "check"]).stdout).toContain("prompt config set java.disabled false");
    expect(box.prompt(["explain", "java"]).stdout).toContain("prompt config set java.disabled false");
  });
});

test("the system's mark goes first, the clock last, and the rest in the order of the file", async () => {
  const box = new Sandbox(`extends = "lean"
    time = { disabled = false, time_format = "noon" }
    os = { disabled = false, symbol = "OS" }
    env_var = { B.default = "b", A.default = "a" }
    username.disabled = true`);
  expect((await draw(box, { width: 30 })).left).toBe("OS ~/project         b a noon\n❯ ");
});

test("a segment that another format names, or that a preset turned on, is no extra", async () => {
  const box = new Sandbox(`extends = "lean"
    format = "$extras>"
    transient_format = "$time"
    time.disabled = false`);
  expect((await draw(box, { status: 130 })).left).toBe(">");
});

test("a stored config that names a segment, or gives it a format, keeps Starship's symbol and style", async () => {
  const box = new Sandbox(`extends = "default"
    format = "$nix_shell$python"
    python.format = "$symbol"`).files({ "a.py": "" });
  expect((await draw(box, { env: { IN_NIX_SHELL: "pure" } })).left).toBe("via ❄️  pure 🐍 ");
});

test("the stash and the jobs do not read as shell text", async () => {
  const box = new Sandbox('extends = "default"\nusername.disabled = true');
  box.sh("git init -qb main; echo 1 >a; git add a; git commit -qm a; echo 2 >a; git stash -q");
  expect((await draw(box, { jobs: 1 })).left).toBe("~/project main stash:1 \njobs:1 ❯ ");
});

test("a system that the preset does not look for shows once its branch is turned on", async () => {
  const box = new Sandbox('extends = "default"\ncvs_branch.disabled = false').files({
    "CVS/Root": "/repo\n",
    "CVS/Repository": "project\n",
    "CVS/Entries": "",
    "CVS/Tag": "Tstable\n",
  });
  expect((await draw(box)).right).toBe(" stable");
});

test("config check notes a text that no format shows", () => {
  const box = new Sandbox('extends = "default"\ncmd_duration.text = "$seconds"\nnodejs.text = "(is $version)"');
  const notes = box.prompt(["config", "check"]).stdout;
  expect(notes).toContain("through $content in `cmd_duration.format`");
  expect(notes).not.toContain("nodejs");
});
