import { describe, expect, test } from "bun:test";
import { summarizeProblems } from "../../config/problem.ts";
import { checkConfig } from "../../src/engine/check-config.ts";
import { load } from "../config/support.ts";
import { draw } from "../layout/support.ts";
import { Sandbox } from "../support/sandbox.ts";

const THEIRS = "~/.config/starship.toml";
const OURS = "~/.config/prompt/config.toml";
const LONG = `format = "${"x".repeat(60)}"\n`;

describe("a long line", () => {
  test.each([
    ["~/.config/starship.toml", { [THEIRS]: LONG }, 60],
    ["$STARSHIP_CONFIG", { "~/named.toml": LONG }, 60],
    ["a file that extends it", { [THEIRS]: LONG, [OURS]: 'extends = "../starship.toml"\nadd_newline = false' }, 60],
    ["a file that extends $STARSHIP_CONFIG", { "~/named.toml": LONG, [OURS]: 'extends = "~/named.toml"' }, 60],
    ["one that extends a preset too", { [THEIRS]: LONG, [OURS]: 'extends = ["default", "../starship.toml"]' }, 19],
    ["one that asks to be fitted", { [THEIRS]: `${LONG}fit_to_width = true` }, 19],
    ["one that gives a priority", { [THEIRS]: `${LONG}custom.a.priority = 1` }, 19],
    ["a file of our own", { [OURS]: LONG }, 19],
  ])("in %s", async (_, files, cells) => {
    const env = "~/named.toml" in files ? { STARSHIP_CONFIG: "~/named.toml" } : {};
    expect((await draw(new Sandbox().files(files), { width: 20, env })).left).toHaveLength(cells);
  });

  test("keeps one symbol of its fill", async () => {
    const box = new Sandbox().files({ [THEIRS]: 'format = "left${fill}right"' });
    expect((await draw(box, { width: 9 })).left).toBe("left.right");
    expect((await draw(box, { width: 5 })).left).toBe("left.right");
    expect((await draw(box, { width: 12 })).left).toBe("left...right");
  });
});

describe("a problem", () => {
  const shown = (box: Sandbox) => summarizeProblems(checkConfig(load(box)));

  test.each([
    'aws.style = "bold orange"',
    'format = "[$directory](orange)"',
    'format = "$no_such_module"',
    'character.vicmd_symbol = "[V]"',
    'format = "$directory"\naws.colour = "red"',
    'aws = { disabled = true, colour = "red" }',
    '[xyzzy_plugh]\nformat = "$x"',
  ])("that Starship passes over is left to config check: %s", (text) => {
    const box = new Sandbox().files({ [THEIRS]: text });
    expect(shown(box)).toBeUndefined();
    expect(box.prompt(["print"]).stderr).toBe("");
    expect(box.prompt(["config", "check"]).stdout).toContain("1 problem in");
    expect(shown(box.config('extends = "../starship.toml"'))).toBeUndefined();
    expect(shown(box.config(text))).toContain("config.toml");
  });

  test.each(["format = ", 'format = "[x"', 'aws.colour = "red"', "aws.style = []", "[directroy]", 'palette = "x"'])(
    "that Starship reports is shown: %s",
    (text) => expect(shown(new Sandbox().files({ [THEIRS]: text }))).toContain("starship.toml:1"),
  );
});

test("a STARSHIP_CONFIG that is missing gives Starship's defaults, until the file is there", () => {
  const box = new Sandbox().files({ [THEIRS]: 'format = "other"' });
  box.env.STARSHIP_CONFIG = box.path("~/named.toml");
  expect(load(box).root).toMatchObject({ format: "$all", fit_to_width: false });
  expect(box.prompt(["print"]).stderr).toBe("");
  expect(box.prompt(["config", "check"]).stdout).toContain("STARSHIP_CONFIG names this file, which does not exist");
  expect(load(box.files({ "~/named.toml": 'format = "named"' })).root.format).toBe("named");
});
