import { expect, test } from "bun:test";
import fc from "fast-check";
import { effectiveToml } from "../../src/cli/config/effective.ts";
import { checkConfig } from "../../src/engine/check-config.ts";
import { Sandbox } from "../support/sandbox.ts";
import { load, problemsOf } from "./support.ts";

test.each([
  ['fromat = ""', '1: fromat: unknown key; did you mean "format"?'],
  ["add_newline = 3", "1: add_newline: expected true or false, found 3"],
  ["jobs = true", "1: jobs: expected a table, as in [jobs]"],
  ["\n[directroy]", '2: directroy: unknown segment; did you mean "directory"?'],
  ['right_format = "$job"', '1: right_format: unknown segment "job"; did you mean "jobs"?'],
  ["[docker]", '1: docker: unknown segment; did you mean "docker_context"?'],
  ['format = "$git"', '1: format: unknown segment "git"; did you mean "git_branch"?'],
  ['format = "$zz"', '1: format: unknown segment "zz"'],
  ['shell_variables = ["directry"]', '1: shell_variables: unknown segment "directry"; did you mean "directory"?'],
  ['powerline.except = ["job"]', '1: powerline.except: unknown segment "job"; did you mean "jobs"?'],
  ['powerline.attached = ["job"]', '1: powerline.attached: unknown segment "job"; did you mean "jobs"?'],
  ['[os.symbols]\nMacOS = "m"', '2: os.symbols.MacOS: unknown system; did you mean "Macos"?'],
  ['profiles.a = "$job"', '1: profiles.a: unknown segment "job"; did you mean "jobs"?'],
  [
    'format = "${custom.bild}"\n[custom.build]',
    '1: format: there is no table [custom.bild]; did you mean "custom.build"?',
  ],
  ['[jobs]\nformat = "$numbr"', '2: jobs.format: unknown variable "numbr"; did you mean "number"?'],
  ['[jobs]\n\nstyle = "blod red"', '3: jobs.style: unknown colour "blod"; did you mean "bold"?'],
  ['jobs.symbol = "[x](bg:gren fg:$style)"', '1: jobs.symbol: unknown colour "gren"; did you mean "green"?'],
  [
    'jobs.symbol = "😀$"',
    '1: jobs.symbol: at character 2, "$" needs a name after it; write \\$ for the character itself',
  ],
  ['jobs.not_in = [\n"a",\ntrue]', "3: jobs.not_in: expected text, found true"],
  ['light_palette = "day"', "1: light_palette: there is no [palettes.day]"],
  ['palette = "nrd"\n[palettes.nord]', '1: palette: there is no [palettes.nrd]; did you mean "nord"?'],
  ['[palettes.p]\na = "red"\nb = "a"', '3: palettes.p.b: unknown colour "a"; one entry cannot name another'],
  [
    "[jobs]\nadd_newline = false",
    "2: jobs.add_newline: unknown key here; a root key must come before the first [table]",
  ],
  ['[custom."a.b"]\ncomand = ""', '2: custom.a.b.comand: unknown key; did you mean "command"?'],
  ['"\\u001b[2J" = 1', "1: ^[[2J: unknown key"],
  [`format = "${"(".repeat(65)}${")".repeat(65)}"`, "1: format: at character 66, groups are nested over 64 deep"],
])("%j", (toml, expected) => {
  expect(problemsOf(new Sandbox(toml))).toEqual([`config.toml:${expected}`]);
});

test.each([
  ['prompt_order = ["jobs"]', "`format`"],
  ['jobs.prefix = "a"', "`format`"],
  ['cmd_duration.suffix = "a"', "`format`"],
  ['git_state.progress_divider = " of "', "`format`"],
  ["git_status.staged_count.enabled = true", "$count in `staged`"],
  ['time.format = "%T"', "`time_format`"],
  ['character.symbol = ">"', "`success_symbol`"],
])("%s is ignored by print, and check names its replacement", (toml, replacement) => {
  const box = new Sandbox(toml);
  expect(problemsOf(box)).toEqual([expect.stringContaining(replacement)]);
  expect(box.prompt(["print", "--format", "$jobs$cmd_duration$character", "--shell", "plain"])).toEqual({
    code: 0,
    stdout: "❯ ",
    stderr: "",
  });
});

test("one bad key costs only that key, and print says so once", () => {
  const box = new Sandbox('add_newline = false\nformat = "$jobs"\n[jobs]\nsymbol = "J"\nformat = "["\nthreshold = []');
  const { code, stdout, stderr } = box.prompt(["print", "--jobs", "1", "--shell", "plain"]);
  expect([code, stdout]).toEqual([0, "J "]);
  expect(stderr).toMatch(/^prompt: \S+config.toml:5: jobs.format: .*never closed.*\(and 1 more.*\)\n$/);
});

test.each([
  ['format = "[x](bleu)"', /:1: format: unknown colour "bleu"/],
  ['format = "$jobs"\njobs.style = "bleu"', /:2: jobs.style: unknown colour "bleu"/],
  ["[directroy]", /:1: directroy: unknown segment/],
  ["\nformat = ", /:2:\d+: /],
])("print reports %j", (toml, expected) => {
  const { code, stdout, stderr } = new Sandbox(toml).prompt(["print"]);
  expect([code, stdout.length > 0]).toEqual([0, true]);
  expect(stderr).toMatch(expected);
});

test("any values under real keys load, check and print without throwing", () => {
  const key = fc.constantFrom(
    ..."format palette palettes extends when jobs custom directory style symbol substitutions env ssh 1 x".split(" "),
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("true", "1", "-1.5", "inf", "1979-05-27", '""', '"$x"', '"["', '"red"', '"default"'),
      fc.array(tie("value"), { maxLength: 2 }).map((members) => `[${members}]`),
      fc
        .dictionary(key, tie("value"), { maxKeys: 3 })
        .map((table) => `{${Object.entries(table).map((pair) => pair.join("="))}}`),
    ),
  }));
  const box = new Sandbox();
  fc.assert(
    fc.property(fc.dictionary(key, value, { maxKeys: 4 }), (table) => {
      const config = load(
        box.config(
          Object.entries(table)
            .map((pair) => pair.join("="))
            .join("\n"),
        ),
      );
      expect(config.source.unreadable).toBe(false);
      for (const problem of checkConfig(config)) expect(problem.line).toBeGreaterThan(0);
      expect(Bun.TOML.parse(effectiveToml(config))).toHaveProperty("format");
    }),
    { numRuns: 100 },
  );
});
