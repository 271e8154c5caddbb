import { describe, expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

describe("character", () => {
  test.each([
    [{}, "\x1b[1;32m❯\x1b[0m "],
    [{ status: 1 }, "\x1b[1;31m❯\x1b[0m "],
    [{ status: 1, keymap: "normal" }, "\x1b[1;32m❮\x1b[0m "],
    [{ keymap: "visual" }, "\x1b[1;33m❮\x1b[0m "],
    [{ keymap: "replace" }, "\x1b[1;35m❮\x1b[0m "],
  ])("%j", async (request, expected) => {
    expect(await new Sandbox().render("$character", { shell: "ansi", ...request })).toBe(expected);
  });

  test("vicmd_symbol is an alias", async () => {
    expect(await new Sandbox('character.vicmd_symbol = "N"').render("$character", { keymap: "normal" })).toBe("N ");
  });
});

test.each([
  ["", 0, ""],
  ["", 1, "✦ "],
  ["", 2, "✦2 "],
  ["jobs.number_threshold = 0", 0, "0 "],
  ["jobs.threshold = 2", 2, "✦ "],
  ["jobs.threshold = 2", 3, "✦3 "],
])("jobs with %j and %d", async (config, jobs, expected) => {
  expect(await new Sandbox(config).render("$jobs", { jobs })).toBe(expected);
});

describe("cmd_duration", () => {
  test.each([
    ["", 1999, ""],
    ["", 2000, "took 2s "],
    ["", 3_605_000, "took 1h0m5s "],
    ["cmd_duration.show_milliseconds = true", 61_020, "took 1m1s20ms "],
    ["cmd_duration.min_time = 0", 12, "took 0s "],
    ['cmd_duration = { format = "$seconds", precision = 2 }', 2345, "2.35"],
  ])("%j and %d ms", async (config, duration, expected) => {
    expect(await new Sandbox(config).render("$cmd_duration", { duration })).toBe(expected);
  });
});

test.each([
  ["", { status: 0 }, ""],
  ["", { status: 2 }, "❌2 "],
  ["map_symbol = true", { status: 127 }, "🔍127 "],
  ["map_symbol = true", { status: 130 }, "🧱130 "],
  ['format = "$signal_name $signal_number $hex_status"', { status: 137 }, "KILL 9 0x89"],
  ['format = "$common_meaning$maybe_int"', { status: 78 }, "CONFIG"],
  ['format = "$common_meaning$maybe_int"', { status: 3 }, "3"],
  ['pipestatus = true\npipestatus_segment_format = "$status"', { status: 1, pipestatus: [0, 1] }, "[0|1] => ❌ERROR "],
  ['pipestatus = true\npipestatus_segment_format = "$status"', { pipestatus: [141, 0] }, "[141|0] =>  "],
])("status with %j and %j", async (options, request, expected) => {
  expect(await new Sandbox(`[status]\ndisabled = false\n${options}`).render("$status", request)).toBe(expected);
});
