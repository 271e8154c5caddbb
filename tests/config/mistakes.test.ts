// What a mistake, or a table for another place, may do to the rest of a config.
import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { PRESETS } from "../../config/presets/index.ts";
import { checkConfig } from "../../src/engine/check-config.ts";
import { Sandbox } from "../support/sandbox.ts";
import { load, problemsOf } from "./support.ts";

describe("a [[when]] that does not apply", () => {
  const KUBECONFIG = "current-context: staging\ncontexts:\n- name: staging\n  context: {cluster: c}\n";
  const ELSEWHERE = `
    [[when]]
    host = "no-such-host"
    kubernetes.disabled = false
    aws.disabled = true
    time.disabled = false
    os.disabled = false`;

  test.each(Object.keys(PRESETS))("changes no byte of %s", async (preset) => {
    const draw = (toml) => {
      const box = new Sandbox(toml).files({ "~/.kube/config": KUBECONFIG });
      return box.render("$left_extras$kubernetes$extras", { now: 0 });
    };
    for (const own of ["", "kubernetes.disabled = false"]) {
      const base = `extends = "${preset}"\n${own}`;
      expect(await draw(base + ELSEWHERE)).toBe(await draw(base));
    }
  });
});

describe("a [[when]] with a mistaken key", () => {
  const CONDITIONS = "the conditions are host, user, ssh, path, branch, env, min_width, max_width";
  test.each([
    ['shell = "fish"', `when.shell: unknown key; ${CONDITIONS}`],
    ["git = true", `when.git: unknown key; ${CONDITIONS}`],
    ['os = "linux"', `when.os: unknown key; ${CONDITIONS}`],
    ['profiles = "work"', `when.profiles: unknown key; ${CONDITIONS}`],
    ['envs = { CI = "1" }', 'when.envs: unknown key; did you mean "env"?'],
    ['directroy.style = "red"', 'directroy: unknown segment; did you mean "directory"?'],
    ['variables = { CI = "1" }', "variables: unknown segment"],
    ["add_newlin = false", 'add_newlin: unknown key; did you mean "add_newline"?'],
  ])("is off with %s", (line, message) => {
    const box = new Sandbox(`format = "no"\n[[when]]\nmin_width = 1\n${line}\nformat = "yes"`);
    expect(load(box).root.format).toBe("no");
    expect(problemsOf(box)).toEqual([`config.toml:4: ${message}`]);
    expect(load(box).problems.map((problem) => problem.message)).toEqual([message]);
  });

  test("a wrong value of a setting costs only that setting", () => {
    const box = new Sandbox('[[when]]\nmin_width = 1\nadd_newline = "x"\ngit.watch = false\nformat = "yes"');
    expect(load(box).root).toMatchObject({ format: "yes", git: { watch: false } });
  });
});

describe("an extends that fails", () => {
  const formatWith = (toml) =>
    load(new Sandbox(toml).files({ "~/.config/prompt/slip.toml": 'extends = "Lean"', "~/.config/prompt/ok.toml": "" }))
      .root.format;

  test.each(['"Lean"', '""', "true", '"missing.toml"', '"slip.toml"', '["Lean", "ok.toml"]'])(
    "%s gives a warning, and the default preset under the file's keys",
    (base) => {
      expect(formatWith(`extends = ${base}`)).toBe(formatWith('extends = "default"'));
      const config = load(new Sandbox(`extends = ${base}\nright_format = "own"`));
      expect(config.root.right_format).toBe("own");
      expect(config.problems[0].path).toEqual(["extends"]);
    },
  );

  test("another base stands, and so does an empty list", () => {
    expect(formatWith('extends = ["pure", "slip.toml"]')).toBe(formatWith('extends = "pure"'));
    expect(formatWith('extends = ["ok.toml", "missing.toml"]')).toBe("$all");
    expect(formatWith("extends = []")).toBe("$all");
  });
});

test.each([
  ["= 1", "syntax", []],
  ['extends = "Lean"', "unknown-name", ["extends"]],
  ["jobs.symbl = 1", "unknown-key", ["jobs", "symbl"]],
  ["git.wach = true", "unknown-key", ["git", "wach"]],
  ['jobs.prefix = ""', "old-key", ["jobs", "prefix"]],
  ["format = '${custom.later}'", "missing-table", ["format"]],
  ['[[when]]\nssh = true\njobs.threshold = "x"', "wrong-value", ["when", 0, "jobs", "threshold"]],
])("the problem of %j has a kind and a path", (toml, kind, path) => {
  expect(checkConfig(load(new Sandbox(toml)))).toMatchObject([{ kind, path }]);
});

test.each(["-h", "--help"])("after --, %s is a value", (word) => {
  const box = new Sandbox('extends = "default"\n');
  expect(box.prompt(["config", "set", "--", "git_status.behind", word]).stdout).toStartWith("Set ");
  expect(Bun.TOML.parse(readFileSync(box.configFile, "utf8")).git_status).toEqual({ behind: word });
  expect(box.prompt(["config", word, "--", "set"]).stdout).toBe(box.prompt(["help", "config"]).stdout);
});
