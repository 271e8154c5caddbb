import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { PRESETS } from "../../config/presets/index.ts";
import { Sandbox } from "../support/sandbox.ts";

const CONFIG = `add_newline = false
format = "$status$cmd_duration$jobs$shlvl$character"
status = { disabled = false, format = "$status " }
jobs.format = "$number "
shlvl = { disabled = false, format = "$shlvl " }`;

test.each(["-s 1 -d 3000 -j 2 -k vicmd -w 90 --shlvl 4", "-s1 -d=3000 -j2 -kvicmd -w90 --shlvl=4"])(
  "print %s",
  (flags) => {
    const printed = new Sandbox(CONFIG).prompt(["print", "--wait", "--shell=plain", ...flags.split(" ")]);
    expect(printed).toMatchObject({ stdout: "1 took 3s 2 4 ❮ ", stderr: "" });
  },
);

test("--logical-path names the folder, and --path is the one looked at", () => {
  const box = new Sandbox('package.format = "$version"').files({ "package.json": '{"version": "1.0.0"}' });
  box.sh("ln -s project ../link");
  const printed = (logical: string) =>
    box.prompt(["print", "--wait", "--shell=plain", "--format=$directory$package", "-p", box.directory, "-P", logical]);
  expect(printed(box.path("~/link")).stdout).toBe("~/link v1.0.0");
  expect(printed("/no/such/place").stdout).toBe("/no/such/place v1.0.0");
});

test("a piped module has zsh's escapes only under zsh", () => {
  const piped = (env) => new Sandbox("").prompt(["module", "character", "--wait"], { env }).stdout;
  for (const env of [{}, { SHELL: "/bin/bash" }, { SHELL: "/bin/zsh", STARSHIP_SHELL: "bash" }]) {
    expect(piped(env)).toBe("\x1b[1;32m❯\x1b[0m ");
  }
  expect(piped({ SHELL: "/bin/zsh" })).toBe("%{\x1b[1;32m%}❯%{\x1b[0m%} ");
});

test("preset -o writes a new file, and replaces one only with -f and a backup", () => {
  const box = new Sandbox();
  const read = (name: string) => readFileSync(box.path(name), "utf8");
  expect(box.prompt(["preset", "pure", "-o", "new/a.toml"]).code).toBe(0);
  expect(box.prompt(["preset", "plain", "-o", "new/a.toml"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("--force"),
  });
  expect(box.prompt(["preset", "plain", "-f", "-o", "new/a.toml"]).code).toBe(0);
  expect([read("new/a.toml"), read("new/a.toml.backup")]).toEqual([PRESETS.plain, PRESETS.pure]);
});

test("each of Starship's presets is answered with the nearest of ours", () => {
  const box = new Sandbox();
  const { presets } = JSON.parse(readFileSync(`${import.meta.dir}/recorded/defaults.json`, "utf8"));
  expect(presets.length).toBeGreaterThan(0);
  for (const name of presets) {
    const { code, stderr } = box.prompt(["preset", name]);
    expect([code, Object.hasOwn(PRESETS, /nearest of ours is "(.*?)"/.exec(stderr)?.[1])]).toEqual([2, true]);
    expect(stderr).toContain(`works as it is: starship preset ${name} -o`);
  }
});
