// What a line that is too long keeps, under the general presets and in the wizard's configs.
import { expect, test } from "bun:test";
import { makeRequest } from "../../src/request/request.ts";
import { configText } from "../../src/wizard/config-text.ts";
import { findSituation } from "../../src/wizard/situation.ts";
import { draw } from "../layout/support.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { GENERAL_PRESETS } from "./general.ts";

closeTerminalsAfterEach();

const CLUSTER = "production-eu";
const CLOCK = /\d\d:\d\d/;
const box = new Sandbox().cd("~/work/clients/storefront");
box.sh(`git init -qb feature/PROJ-1234-add-login-page; echo 1 >a; git add a; git commit -qm one
  echo 2 >a; git stash -q; echo 3 >a; touch b c; git add b`);
box.cd("services/checkout");
const kubeconfig = (name: string) => `current-context: ${name}\ncontexts: [{ name: ${name}, context: { cluster: c } }]`;
box.files({ "~/.kube/config": kubeconfig(CLUSTER), "~/long": kubeconfig("x".repeat(75)) });
Object.assign(box.env, { AWS_PROFILE: "acme", AWS_ACCESS_KEY_ID: "x" });

const situation = findSituation(makeRequest({ directory: box.directory, env: box.env }), "zsh", true);
const ASKED = { font: "unicode", time: "24", kubernetes: "always", cloud: "always" };
const configure = (toml: string) => box.config(`command_timeout = 30000\nlatency_budget = 30000\n${toml}`);
const fromWizard = (answers: object) => configText({ ...ASKED, ...answers }, situation);

async function screen(width: number, request = {}) {
  const { left, right } = await draw(box, { width, duration: 65_000, ...request });
  expect(Bun.stringWidth(left.split("\n").at(-1) + right)).toBeLessThan(width);
  for (const line of left.split("\n")) expect(Bun.stringWidth(line)).toBeLessThanOrEqual(width);
  return `${left}  ${right}`;
}

const STYLES = ["rainbow", "classic", "lean", "default", "powerline"];

test.each(STYLES.flatMap((preset) => ["one", "two"].map((lines) => [preset, lines])))(
  "the wizard's %s on %s lines keeps the cluster, the cloud and the branch",
  async (preset, lines) => {
    configure(fromWizard({ preset, lines }));
    for (const status of [0, 1]) {
      for (const part of [CLUSTER, "aws acme", "featu", "checkout"])
        expect(await screen(80, { status })).toContain(part);
    }
    expect(await screen(100)).toMatch(CLOCK);
    expect(await screen(50)).toContain(CLUSTER);
  },
);

test.each(["one", "two"])("on %s lines, a cluster that shows for a typed command has room", async (lines) => {
  configure(fromWizard({ preset: "rainbow", lines, kubernetes: "typing" }));
  expect(await screen(70, { typedCommands: ["kubectl"] })).toContain(CLUSTER);
});

test("a cluster that cannot fit takes nothing else with it", async () => {
  configure(fromWizard({ preset: "rainbow" }));
  const shown = await screen(80, { env: { KUBECONFIG: box.path("~/long") } });
  expect(shown).toMatch(/featu.*aws acme.*\d\d:\d\d/);
});

test.each(GENERAL_PRESETS)("under %s, the branch outlives the counts and the mark of success", async (preset) => {
  for (const keys of ["hide_right_first = false", "time.disabled = false"]) {
    configure(`extends = "${preset}"\nusername.disabled = true\n${keys}`);
    for (const width of [60, 50, 44, 38, 32, 26]) {
      const shown = await screen(width, { duration: 0 });
      if (width >= 44 || /✔|[+!?]1/.test(shown)) expect(shown).toContain("fea");
      // Without its counts, the branch must not look clean.
      if (shown.includes("fea")) expect(shown).toMatch(/fea\S* .*([+!?]\d|[…⋯]|\.\.\.)/);
    }
  }
});

test.each([
  ["", false],
  ["cmd_duration.priority = 51", true],
  ["cmd_duration.disabled = false", true],
  ["cmd_duration.essential = true", true],
  ["cmd_duration = { disabled = false, priority = 10 }", false],
  ["cmd_duration = { disabled = false, essential = false }", false],
  ["fit_to_width = false\nstatus.disabled = true\ncmd_duration.priority = 60\nvcs.disabled = true", true],
])("rainbow's right side with %j keeps the duration: %p", async (keys, isKept) => {
  configure(`extends = "rainbow"\n${keys}`);
  expect((await screen(70)).includes("1m 5s")).toBe(isKept);
});

test("the printed config drops the same segments", async () => {
  configure('extends = "rainbow"\nformat = "$directory$vcs$fill$cmd_duration$aws\\n>"\naws.disabled = false');
  const before = await screen(70);
  box.config(box.prompt(["config", "print", "--terminal-width", "70"]).stdout);
  expect(await screen(70)).toBe(before);
});

test.each(["lean", "classic", "rainbow", "frame"])("%s without its line break is one line", async (preset) => {
  configure(`extends = "${preset}"\nline_break.disabled = true`);
  const request = { width: 200, duration: 65_000 };
  const sides = await draw(box, request);
  expect(sides.left).toMatch(/^[^\n]*checkout[^\n]*$/);
  expect(Bun.stringWidth(sides.left)).toBeLessThan(120);
  expect(sides.right).toMatch(/1m ?5s/);
  configure(`extends = "${preset}"`);
  expect(await draw(box, { ...request, toggled: ["line_break"] })).toEqual(sides);
});

test.each([
  ["a${fill}b${line_break}c", "$jobs", "ac", "b"],
  ["$fill$line_break${jobs}a$fill[b](red)$line_break>", "r", "a>", "rb"],
  ["a$fill\n${jobs}b$fill${jobs}c$line_break>", "", "a.........\nb>", "c"],
  ["a\\$fill$line_break>", "", "a$fill>", ""],
])("without line breaks, %j and %j", async (format, rightFormat, left, right) => {
  configure(`format = '''${format}'''\nright_format = '${rightFormat}'\nline_break.disabled = true`);
  expect(await draw(box, { width: 10 })).toEqual({ left, right });
});

test.each(["zsh", "bash", "fish"])("%s shows the cluster beside one line of 80 columns", async (shell) => {
  configure(`${fromWizard({ preset: "rainbow" })}\n[line_break]\ndisabled = true`);
  const terminal = Terminal.shell(box, shell, { columns: 80 });
  await terminal.shows(/checkout.*featu.*production-eu.*aws acme/);
});
