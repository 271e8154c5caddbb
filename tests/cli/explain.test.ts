import { expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";

const CONFIG = `
format = "$directory$jobs$custom$character"
command_timeout = 20000
[custom.hangs]
when = true
command = "sleep 30"
timeout = 100
[custom.floods]
when = true
command = "yes"
[custom.kept-under-a-rather-long-name-of-its-own]
when = true
command = "echo 漢字漢字漢字漢字漢字漢字漢字漢字漢字漢字漢字漢字"
cache_time = 600000
description = "My own words"
`;

function states(box: Sandbox, ...flags: string[]) {
  const { segments } = JSON.parse(box.prompt(["explain", "--json", ...flags]).stdout);
  return segments.map(({ state }) => state);
}

test("JSON has each segment's text, time and state", () => {
  const box = new Sandbox(CONFIG);
  const report = JSON.parse(box.prompt(["explain", "--json", "--wait"]).stdout);
  expect(report).toMatchObject({
    budget_ms: 80,
    segments: [
      { name: "directory", text: "~/project ", state: "ok" },
      { name: "jobs", text: "", state: "empty" },
      { name: "custom.hangs", state: "timeout", error: "ended at its timeout of 100 ms" },
      { name: "custom.floods", state: "error", error: expect.stringContaining("64 KiB") },
      { state: "ok", about: "My own words" },
      { name: "character", text: "❯ ", state: "ok" },
    ],
  });
  expect(report.segments[2].ms).toBeGreaterThan(90);
  expect(report.total_ms).toBeGreaterThan(report.segments[2].ms);
  expect(states(box, "--wait")[4]).toBe("cached");
});

test("a segment past the budget is late, with a hint", () => {
  const box = new Sandbox('format = "$custom"\n[custom.slow]\nwhen = true\ncommand = "sleep 30"');
  expect(states(box)).toEqual(["late"]);
  expect(box.prompt(["explain"]).stdout).toMatch(/custom.slow +>\d+ ms █{10} late.*hint: .*cache_time.*--wait/s);
});

test.each([40, 80, 200])("the table and the legend fit %d columns", (width) => {
  const box = new Sandbox(CONFIG);
  const run = (flag: string) =>
    box.prompt(["explain", flag, "--terminal-width", `${width}`], { env: { FORCE_COLOR: "1" } }).stdout;
  const [table, legend] = [run("--wait"), run("--legend")];
  expect(table).toContain("\x1b[1;36m~/project");
  expect(Bun.stripANSI(table).replace(/\s+/g, " ")).toMatch(
    /timeout.*64 KiB.*My own words.*1 other segment .*80 ms budget/,
  );
  for (const line of `${table}${legend}`.split("\n")) {
    expect(Bun.stringWidth(line.replaceAll("\ufe0f", "")), line).toBeLessThanOrEqual(width);
  }
});

test("a segment's leading space does not push its output out of the column", () => {
  const box = new Sandbox('format = "$character"\ncharacter.format = "[ sample](red)"');
  const [heading, row] = box.prompt(["explain", "--wait"]).stdout.split("\n");
  expect(row.indexOf("sample")).toBe(heading.indexOf("output"));
});

test("the legend draws the config's own symbols", () => {
  const box = new Sandbox('directory.read_only = "RO"');
  expect(box.prompt(["explain", "--legend"]).stdout).toMatch(/ {2}RO +You cannot write to this folder \(read_only\)/);
  expect(JSON.parse(box.prompt(["explain", "--legend", "--json"]).stdout).legend).toContainEqual(
    expect.objectContaining({ segment: "directory", option: "read_only", symbol: "RO" }),
  );
});

test("names from the world stay text, and NO_COLOR leaves no escape", () => {
  const box = new Sandbox('format = "$directory$env_var"\n[env_var."A\\u001b\\u009b"]\ndefault = "x"').cd(
    "a\x1b[2J\nb\u009b",
  );
  for (const flags of [[], ["--json"]]) {
    const { stdout } = box.prompt(["explain", ...flags], { env: { NO_COLOR: "1", FORCE_COLOR: "1" } });
    expect(stdout).toContain("a^[[2J^Jb<009b>");
    expect(stdout).not.toMatch(/[\x1b\x9b]/);
  }
});
