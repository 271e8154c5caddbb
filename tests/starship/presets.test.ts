import { beforeAll, describe, expect, test } from "bun:test";
import { readdirSync, readFileSync } from "node:fs";
import { renderOnce } from "../../src/engine/one-shot.ts";
import { drawPrompt, mainFormats } from "../../src/layout/prompts.ts";
import { encode } from "../../src/shell/encode.ts";
import { makeRequest } from "../../src/system/request.ts";
import { load } from "../config/support.ts";
import { Sandbox } from "../support/sandbox.ts";
import { type Cell, describeAnsi, describeCells, render, type Value } from "./reference.ts";
import { ABSENT, STARSHIP } from "./shared.ts";

const WIDTH = 200;
const FILL = "\0";
const names = ABSENT ? [] : readdirSync(`${STARSHIP}/presets`);
/** These differ from one machine to the next. */
const LOCAL = ["username", "os", "battery", "container", "netns", "sudo", "localip"];

/** The variables of each segment that shows in the scene below, from its options. */
const SCENE: Record<string, (options, own: (format: string, count?: string) => Cell[]) => Record<string, Value>> = {
  directory: ({ repo_root_style, repo_root_format, truncation_symbol, style }) =>
    repo_root_style
      ? {
          format: repo_root_format,
          before_root_path: truncation_symbol,
          repo_root: "project",
          before_repo_root_style: style,
        }
      : { path: `${truncation_symbol}project` },
  git_branch: () => ({ branch: "topic" }),
  git_metrics: () => ({ added: "1" }),
  git_status: ({ modified, untracked }, own) => ({
    modified: own(modified, "1"),
    untracked: own(untracked, "1"),
    all_status: { meta: "$modified$untracked" },
  }),
  nodejs: ({ version_format }, own) => ({
    version: own(version_format)
      .map((cell) => cell.text)
      .join(""),
  }),
  cmd_duration: ({ show_milliseconds }) => ({ duration: show_milliseconds ? "3s200ms" : "3s" }),
  time: () => ({ time: "12:34" }),
  character: ({ error_symbol }) => ({ symbol: { meta: error_symbol } }),
};

function expectedSides(preset) {
  const starship = JSON.parse(readFileSync(`${STARSHIP}/options.json`, "utf8"));
  const root = { ...starship.root, ...preset };
  const palette = root.palettes[root.palette] ?? {};
  const segment = (name: string): Cell[] => {
    const options = { ...starship.modules[name]?.options, ...preset[name] };
    if (options.disabled) return [];
    if (name === "line_break") return [{ text: "\n" }];
    if (name === "fill") return render(`[${FILL}](${options.style})`, { palette }).cells;
    if (!SCENE[name]) return [];
    const style = (key: string) => options[key] ?? "";
    const own = (format: string, count?: string) =>
      render(format, { variable: (key) => ({ count, raw: "20.1.2" })[key], style, palette }).cells;
    const variables = { symbol: { meta: options.symbol ?? "" }, format: options.format, ...SCENE[name](options, own) };
    return render(variables.format, {
      variable: (key) => variables[key],
      style: (key) => variables[key] ?? style(key),
      palette,
    }).cells;
  };
  const named = (root.format + root.right_format).match(/(?<=\$\{?)\w+/g);
  const all = starship.all_order.filter((name) => !named.includes(name));
  const scope = {
    variable: (name) => (name === "all" ? all.flatMap(segment) : segment(name)),
    style: () => "",
    palette,
  };
  const [left, right] = [root.format, root.right_format].map((format) => render(format, scope).cells);
  const symbol = preset.fill?.symbol ?? starship.modules.fill.options.symbol;
  const lines = left
    .map((cell) => cell.text)
    .join("")
    .split("\n");
  const used = Bun.stringWidth(lines.find((line) => line.includes(FILL)) ?? "");
  return [
    describeCells(left).replace(FILL, symbol.repeat(WIDTH - used)),
    describeCells(right.filter((cell) => cell.text !== "\n")),
  ];
}

describe.skipIf(ABSENT)("Starship's presets (needs ../shared)", () => {
  const box = new Sandbox();
  beforeAll(() => {
    box.tool("node", "echo v20.1.2").files({ "a.js": "1\n", "package.json": "{}", "package-lock.json": "{}" });
    box.sh("git init -q -b topic; git add .; git commit -qm first; echo 2 >>a.js; touch new");
  });

  test("are twelve", () => expect(names).toHaveLength(12));

  for (const name of names) {
    const path = `${STARSHIP}/presets/${name}`;

    test(`${name} passes config check`, () => {
      expect(box.prompt(["config", "check", "--config", path])).toMatchObject({
        code: 0,
        stdout: `No problems in ${path}\n`,
      });
    });

    test(`${name} renders by the rules, to the colour`, async () => {
      box.config(
        [`extends = "${path}"`, "command_timeout = 30000", ...LOCAL.map((each) => `${each}.disabled = true`)].join(
          "\n",
        ),
      );
      const env = { ...box.env, TZ: "UTC" };
      const now = Date.UTC(2020, 0, 1, 12, 34);
      const request = makeRequest({ directory: box.directory, env, status: 1, duration: 3200, width: WIDTH, now });
      const config = load(box, request);
      const formats = mainFormats(config, request);
      const drawn = drawPrompt(
        await renderOnce(request, config, { formats: [formats.left, formats.right], wait: true }),
        formats,
      );
      const expected = expectedSides(Bun.TOML.parse(readFileSync(path, "utf8")));
      expect(expected.join("")).toContain("project");
      expect([drawn.left, drawn.right].map((side) => describeAnsi(encode(side, "ansi")))).toEqual(expected);
    });
  }
});
