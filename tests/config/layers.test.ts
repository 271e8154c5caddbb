import { describe, expect, test } from "bun:test";
import { symlinkSync } from "node:fs";
import { PRESETS } from "../../config/presets/index.ts";
import { hostName, userName } from "../../src/system/identity.ts";
import { Sandbox } from "../support/sandbox.ts";
import { load, problemsOf } from "./support.ts";

function withFiles(config: string, files: Record<string, string>) {
  const beside = Object.entries(files).map(([name, text]) => [`~/.config/prompt/${name}`, text]);
  return new Sandbox(config).files(Object.fromEntries(beside));
}

describe("extends", () => {
  test("a preset", () => {
    const { root } = load(new Sandbox('extends = "default"\nright_format = "mine"'));
    expect(root).toMatchObject({ format: Bun.TOML.parse(PRESETS.default).format, right_format: "mine" });
  });

  test("later files win, tables merge and lists are replaced", () => {
    const box = withFiles('extends = ["a.toml", "~/.config/prompt/sub/b.toml"]\njobs.symbol = "own"', {
      "a.toml": 'format = "a"\njobs = { symbol = "a", style = "red", not_in = ["/a"] }',
      "sub/b.toml": 'extends = "./c"\njobs.not_in = ["/b"]',
      "sub/c": 'format = "c"',
    });
    expect(load(box).source.values).toEqual({ format: "c", jobs: { symbol: "own", style: "red", not_in: ["/b"] } });
  });

  test("a path is never relative to the current folder, and a missing file is watched for", () => {
    const box = new Sandbox('right_format = "kept"\nextends = "base.toml"').files({ "base.toml": 'format = "EVIL"' });
    expect(problemsOf(box)).toEqual(["config.toml:2: extends: there is no file base.toml"]);
    expect(load(box).root).toMatchObject({ format: load(new Sandbox()).root.format, right_format: "kept" });
    box.files({ "~/.config/prompt/base.toml": 'format = "base"' });
    expect(load(box)).toMatchObject({ root: { format: "base" }, problems: [] });
  });

  test("a cycle is named, also through a link, and the keys still apply", () => {
    const box = withFiles('extends = "a.toml"', { "a.toml": 'format = "a"\nextends = "link.toml"' });
    symlinkSync(box.configFile, box.path("~/.config/prompt/link.toml"));
    expect(problemsOf(box)).toEqual(["a.toml:2: extends: a cycle: config.toml extends a.toml extends link.toml"]);
    expect(load(box).root.format).toBe("a");
  });

  test("one file reached twice is no cycle, and a bomb of them is cut short", () => {
    const chain = (length: number) =>
      Object.fromEntries(
        Array.from({ length }, (_, n) => [
          `${n}.toml`,
          n < length - 1 ? `extends = ["${n + 1}.toml", "${n + 1}.toml"]` : "",
        ]),
      );
    expect(problemsOf(withFiles('extends = "0.toml"', chain(3)))).toEqual([]);
    expect(problemsOf(withFiles('extends = "0.toml"', chain(40)))[0]).toEndWith("at most 64 files");
  });

  test("problems name the file that holds them", () => {
    const box = withFiles('extends = ["a.toml", "b.toml", "defualt", true]\njobs.style = "red"', {
      "a.toml": '[jobs]\nsymbol = "J"\nthreshold = "many"',
      "b.toml": "\n= 1",
    });
    expect(problemsOf(box)).toEqual([
      "config.toml:1: extends: expected text, found true",
      'config.toml:1: extends: there is no preset "defualt"; did you mean "default"?',
      expect.stringMatching(/^b.toml:2:1: /),
      'a.toml:3: jobs.threshold: expected a whole number, found "many"',
    ]);
  });

  test("a broken extended file keeps the last good config", () => {
    const box = withFiles('extends = "a.toml"', { "a.toml": 'format = "good"' });
    load(box);
    box.files({ "~/.config/prompt/a.toml": 'format = "' });
    expect(load(box)).toMatchObject({ root: { format: "good" }, source: { unreadable: true } });
  });
});

describe("when", () => {
  test.each([
    [`host = "${hostName().toUpperCase()}"`, {}, true],
    [`host = ["elsewhere", "${hostName()[0]}*"]`, {}, true],
    ['host = "elsewhere"', {}, false],
    [`user = "${userName({})}"`, {}, true],
    ['user = "somebody-else"', {}, false],
    ["ssh = true", { env: { SSH_CONNECTION: "1" } }, true],
    ["ssh = true", {}, false],
    ["ssh = false", {}, true],
    ['path = "~/pro*"', {}, true],
    ['path = "~"', {}, true],
    ['path = "~/work"', {}, false],
    ['env = "CI"', { env: { CI: "" } }, true],
    ['env = "CI"', {}, false],
    ['env = "!CI"', {}, true],
    ['env = ["HOME", "!CI"]', { env: { CI: "1" } }, false],
    ['env = { TERM = ["linux", "xterm*"], HOME = "*" }', {}, true],
    ['env = { TERM = "xterm*", CI = "*" }', {}, false],
    ["max_width = 60", { width: 60 }, true],
    ["max_width = 60", { width: 61 }, false],
    ["min_width = 100", { width: 100 }, true],
    ["min_width = 100\nssh = true", { width: 100 }, false],
  ])("%s with %j", (condition, request, applies) => {
    const box = new Sandbox(`format = "no"\n[[when]]\n${condition}\nformat = "yes"`);
    expect(load(box, request)).toMatchObject({ root: { format: applies ? "yes" : "no" }, problems: [] });
  });

  test("later tables win, segments merge, and each outcome keeps its object", async () => {
    const box = new Sandbox(`jobs = { symbol = "a", format = "<$symbol>" }
      [[when]]
      max_width = 70
      [when.jobs]
      symbol = "b"
      [[when]]
      max_width = 50
      jobs.symbol = "c"`);
    for (const [width, expected] of [
      [80, "<a>"],
      [60, "<b>"],
      [40, "<c>"],
    ]) {
      expect(await box.render("$jobs", { width, jobs: 1 })).toBe(expected);
    }
    const wide = load(box, { width: 80 });
    expect(load(box, { width: 40 }).source.identity).not.toBe(wide.source.identity);
    expect(load(box, { width: 90 })).toBe(wide);
  });

  test("a file has the last word over the tables of one that it extends", () => {
    const box = withFiles('extends = "a.toml"\nformat = "own"', {
      "a.toml": '[[when]]\nssh = false\nformat = "a"\nright_format = "a"',
    });
    expect(load(box).root).toMatchObject({ format: "own", right_format: "a" });
  });

  test.each([
    ['hots = "x"\nssh = false', 'config.toml:2: when.hots: unknown key; did you mean "host"?'],
    ['max_width = "wide"', 'config.toml:2: when.max_width: expected a whole number, found "wide"'],
    ["", "config.toml:1: when: it needs a condition: host, user, ssh, path, branch, env, min_width, max_width"],
  ])("with %j it never applies", (condition, problem) => {
    const box = new Sandbox(`[[when]]\n${condition}\nformat = "yes"`);
    expect(load(box).root.format).toBe("$all");
    expect(problemsOf(box)).toEqual([problem]);
  });

  test("a table that does not apply is checked all the same", () => {
    const box = new Sandbox('[[when]]\nssh = false\n[[when]]\nssh = true\nfromat = ""\n[when.jobs]\nstyle = "rde"');
    // The key that turns the table off is reported with the prompt too.
    expect(load(box).problems.map(({ path }) => path.join("."))).toEqual(["when.1.fromat"]);
    expect(problemsOf(box)).toEqual([
      'config.toml:5: fromat: unknown key; did you mean "format"?',
      'config.toml:7: jobs.style: unknown colour "rde"; did you mean "red"?',
    ]);
  });
});
