// What `prompt config print` writes must draw what the config itself does.
import { expect, test } from "bun:test";
import { PRESETS } from "../../config/presets/index.ts";
import { effectiveToml } from "../../src/cli/config/effective.ts";
import { load } from "../config/support.ts";
import { draw } from "../layout/support.ts";
import { Sandbox } from "../support/sandbox.ts";

const TURNED_ON = `
  terraform.disabled = false
  custom."build (ci)" = { when = true, symbol = "ci" }
  shlvl = { disabled = false, threshold = 0 }
  os.disabled = false`;
const REQUEST = { width: 200, now: 0, status: 1, duration: 65_000, jobs: 2 };

/** A place where segments that are on by default have something to show. */
function busyPlace(toml: string) {
  const box = new Sandbox(toml).files({ "package.json": '{"version":"1.2.3"}', "main.tf": "", Dockerfile: "" });
  Object.assign(box.env, { SHLVL: "3", DOCKER_CONTEXT: "remote", CONDA_DEFAULT_ENV: "lab", PATH: box.bin });
  return box;
}

test.each(Object.keys(PRESETS))("the print of %s draws the same, and prints as itself", async (preset) => {
  for (const keys of ["", TURNED_ON]) {
    const box = busyPlace(`extends = "${preset}"\ncommand_timeout = 60000\n${keys}`);
    const before = await draw(box, REQUEST);
    const printed = effectiveToml(load(box, REQUEST));
    box.config(printed);
    expect(await draw(box, REQUEST)).toEqual(before);
    expect(effectiveToml(load(box, REQUEST))).toBe(printed);
  }
});

test("a segment that $extras leaves out is printed as off, and shows once that is changed", async () => {
  const box = busyPlace('extends = "default"');
  const { stdout } = box.prompt(["config", "print"]);
  expect(Bun.TOML.parse(stdout)).toMatchObject({ conda: { disabled: true }, nodejs: { disabled: false } });
  box.config(stdout).prompt(["config", "set", "conda.disabled", "false"]);
  expect((await draw(box, REQUEST)).right).toContain("lab");
});

test.each(['extends = "default"', "extends = []"])("with %s, jj's marks keep their place", (toml) => {
  const printed = Bun.TOML.parse(effectiveToml(load(new Sandbox(toml))));
  expect(printed.jj_change.format).toContain("$conflicted$divergent");
});
