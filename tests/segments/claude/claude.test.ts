import { expect, test } from "bun:test";
import { abbreviate } from "../../../segments/claude/session.ts";
import { Sandbox } from "../../support/sandbox.ts";

const render = (name: string, options: string, session: unknown, shell: "plain" | "ansi" = "plain") =>
  new Sandbox(`[${name}]\n${options}`).render(`$${name}`, { input: JSON.stringify(session), shell });

test.each([
  ["", null, ""],
  ["", 29.9, ""],
  ["", 30, "\x1b[1;32m█▒░░░ 30%\x1b[0m "],
  ["", 62.4, "\x1b[1;33m███░░ 62%\x1b[0m "],
  ["", 140, "\x1b[1;31m█████ 100%\x1b[0m "],
  ["gauge_partial_symbol = ''\ngauge_width = 4", 40, "\x1b[1;32m██░░ 40%\x1b[0m "],
  ["gauge_width = -1", 40, "\x1b[1;32m 40%\x1b[0m "],
  ["display = [{ threshold = 5, style = 'blue' }, {}]", 10, "\x1b[34m▒░░░░ 10%\x1b[0m "],
  ["display = [{ threshold = 50 }]", 10, ""],
])("claude_context with %j at %j", async (options, used_percentage, expected) => {
  expect(await render("claude_context", options, { context_window: { used_percentage } }, "ansi")).toBe(expected);
});

test("claude_context counts tokens", async () => {
  const format = `format = "$total_tokens $input_tokens $output_tokens $curr_input_tokens $curr_output_tokens $curr_cache_creation_tokens $curr_cache_read_tokens"`;
  const window = {
    used_percentage: 50,
    context_window_size: 200_000,
    total_input_tokens: 1500,
    total_output_tokens: 9,
  };
  const current_usage = {
    input_tokens: 1,
    output_tokens: 2,
    cache_creation_input_tokens: 3,
    cache_read_input_tokens: 4,
  };
  expect(await render("claude_context", format, { context_window: { ...window, current_usage } })).toBe(
    "200k 1.5k 9 1 2 3 4",
  );
  expect(await render("claude_context", format, { context_window: { ...window, current_usage: null } })).toBe(
    "200k 1.5k 9 0 0 0 0",
  );
});

test.each([
  [0, "0"],
  [999, "999"],
  [1000, "1k"],
  [1250, "1.2k"],
  [1750, "1.8k"],
  [9990, "10k"],
  [12_500, "12k"],
  [13_500, "14k"],
  [2_400_000, "2.4M"],
])("%d is %s", (count, expected) => {
  expect(abbreviate(count)).toBe(expected);
});

test.each([
  [0.99, ""],
  [1.125, "\x1b[1;33m💰 $1.12\x1b[0m "],
  [5, "\x1b[1;31m💰 $5.00\x1b[0m "],
])("claude_cost at %d", async (total_cost_usd, expected) => {
  expect(await render("claude_cost", "", { cost: { total_cost_usd } }, "ansi")).toBe(expected);
});

test("claude_cost counts time and lines", async () => {
  const cost = { total_cost_usd: 2, total_duration_ms: 65_000, total_api_duration_ms: 2300, total_lines_added: 1200 };
  const format = "format = '$duration $api_duration +$lines_added -$lines_removed'";
  expect(await render("claude_cost", format, { cost })).toBe("1m5s 2s +1.2k -0");
});

test.each([
  ["", "🤖 Large "],
  ["model_aliases = { Large = 'by name' }", "🤖 by name "],
  ["model_aliases = { Large = 'by name', large-1 = 'by id' }", "🤖 by id "],
  ["format = '$model_id $effort'", "large-1 high"],
])("claude_model with %j", async (options, expected) => {
  const session = { model: { id: "large-1", display_name: "Large" }, effort: { level: "high" } };
  expect(await render("claude_model", options, session)).toBe(expected);
});

test.each([undefined, "", "{", "null", "[]", '{"model": 1, "cost": [], "context_window": "x"}'])(
  "the input %j shows nothing",
  async (input) => {
    expect(await new Sandbox().render("$claude_model$claude_context$claude_cost>", { input })).toBe(">");
  },
);
