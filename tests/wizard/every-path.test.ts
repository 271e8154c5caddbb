import { afterAll, expect, test } from "bun:test";
import { existsSync, rmSync } from "node:fs";
import fc from "fast-check";
import { loadColors } from "../../src/console/colors.ts";
import { checkConfig } from "../../src/engine/check-config.ts";
import { loadConfig } from "../../src/engine/load-config.ts";
import { findNotes } from "../../src/notes/index.ts";
import { makeRequest } from "../../src/request/request.ts";
import { configText } from "../../src/wizard/config-text.ts";
import { Interview } from "../../src/wizard/interview.ts";
import { readKeys } from "../../src/wizard/keys.ts";
import { currentPage } from "../../src/wizard/page.ts";
import { layOut } from "../../src/wizard/page-layout.ts";
import { Painter } from "../../src/wizard/pictures.ts";
import { makeSample, sampleScenes } from "../../src/wizard/sample.ts";
import { findSituation } from "../../src/wizard/situation.ts";
import { Resident } from "../support/resident.ts";
import { Sandbox } from "../support/sandbox.ts";

const SCALE = Number(process.env.TEST_SCALE ?? 1);
const box = new Sandbox();
const sample = makeSample(box.env);
afterAll(() => rmSync(sample, { recursive: true }));

const surroundings = fc.record({
  shell: fc.constantFrom("zsh", "bash", "fish", "nu", undefined),
  terminal: fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom({}, { COLORFGBG: "0;15" }) },
    { weight: 1, arbitrary: fc.constantFrom({ TERM: "linux" }, { TERM: "dumb" }, { NO_COLOR: "1" }, { LANG: "C" }) },
  ),
  width: fc.constantFrom(40, 80, 200),
});
const actions = fc.array(
  fc.oneof(
    { weight: 6, arbitrary: fc.nat(6) },
    { weight: 1, arbitrary: fc.constantFrom("back", "down", "up", "accept") },
  ),
  { minLength: 25, maxLength: 40 },
);

function begin({ shell, terminal, width }) {
  const env = { ...box.env, ...terminal };
  return new Interview(findSituation(makeRequest({ directory: box.directory, env, width }), shell, true));
}

/** Acts for as long as there is a question before the last, and ends on the last. */
async function follow(interview, keys, visit = async () => {}) {
  for (const key of keys) {
    if (interview.question.key === "save") break;
    await visit();
    interview.act(typeof key === "number" ? key % interview.question.choices.length : key);
  }
  interview.act("finish");
  return interview;
}

/** In a home of its own, so that the wizard does not find it. */
const saved = (interview) => new Sandbox(configText(interview.answers, interview.situation)).configFile;

test("every path of answers gives a config with no problem and no note", async () => {
  await fc.assert(
    fc.asyncProperty(surroundings, actions, async (around, keys) => {
      const interview = await follow(begin(around), keys);
      const { request } = interview.situation;
      const config = loadConfig({ ...request, configFile: saved(interview) });
      expect([...checkConfig(config), ...findNotes(config, request.env)]).toEqual([]);
      expect(existsSync(box.configFile)).toBe(false);
    }),
    { numRuns: 50 * SCALE, endOnFailure: true },
  );
});

test("the resident draws the saved config as the last picture showed it, colours and all", async () => {
  // Its clock is the real one, so it gets a zone in which the hour is the sample's.
  const TZ = `UTC${new Date().getUTCHours() - 16}`;
  const withoutTime = (text) => text.replace(/\d:\d\d:\d\d/, "0:00:00");
  const unmarked = (encoded) => withoutTime(encoded.replace(/%[{}]/g, ""));
  const place = {};
  await using resident = new Resident(place);
  await fc.assert(
    fc.asyncProperty(surroundings, actions, async (around, keys) => {
      const interview = await follow(begin(around), keys);
      const { picture } = await currentPage(interview, new Painter(interview.situation, sample), around.width, true);
      const shown = withoutTime(picture.join("\n"));
      const patient = new Sandbox(`extends = "${saved(interview)}"\ncommand_timeout = 30000\n`).configFile;
      const drawn = [];
      for (const scene of sampleScenes(sample, interview.situation.request, interview.question.shows)) {
        // As a terminal would answer, if the user has said truly what it is now.
        const PROMPT_BACKGROUND = interview.answers.background?.replace("terminal-", "");
        const env = { ...scene.env, TZ, PROMPT_CONFIG: patient, ...(PROMPT_BACKGROUND && { PROMPT_BACKGROUND }) };
        Object.assign(place, { directory: scene.directory, env });
        let reply = await resident.prompt({ width: around.width, indent: 1, duration: scene.duration ?? "" });
        while (reply.more) reply = await resident.next();
        const [left, right] = [unmarked(reply.left), unmarked(reply.right)];
        const gap = around.width - 1 - Bun.stringWidth(left.split("\n").at(-1) + right);
        drawn.push(right && gap > 0 ? left + " ".repeat(gap) + right : left);
        if (drawn.includes(shown)) break;
      }
      expect(drawn).toContain(shown);
    }),
    { numRuns: 20 * SCALE, endOnFailure: true },
  );
});

test("on every page the choices look different, and with 24 rows each is listed and nothing is cut", async () => {
  const colors = loadColors(true);
  await fc.assert(
    fc.asyncProperty(surroundings, actions, async (around, keys) => {
      const interview = begin(around);
      const painter = new Painter(interview.situation, sample);
      const visit = async () => {
        const page = await currentPage(interview, painter, around.width, true);
        const pictures = page.choices.map(({ picture }) => picture.join("\n")).filter(Boolean);
        const lines = layOut(page, { columns: around.width, rows: 24 }, colors);
        const screen = Bun.stripANSI(lines.join("\n"));
        const where = `${JSON.stringify(interview.answers)}\n${screen}`;
        expect(new Set(pictures).size, where).toBe(pictures.length);
        expect(lines.length).toBeLessThanOrEqual(24);
        expect(Math.max(...lines.map((line) => Bun.stringWidth(line)))).toBeLessThanOrEqual(around.width);
        for (const words of [page.title, ...page.help, ...page.choices.map(({ label }) => label), "q quit"])
          expect(screen.replace(/\s/g, ""), where).toContain(words.replace(/\s/g, ""));
        for (const line of page.choices[page.selected].picture.slice(0, 1)) expect(lines, where).toContain(line);
      };
      await follow(interview, keys, visit);
      await visit();
    }),
    { numRuns: 4 * SCALE, endOnFailure: true },
  );
});

test("a page fits a terminal of any size", async () => {
  const interview = await follow(begin({ shell: "zsh", terminal: {}, width: 80 }), []);
  const page = await currentPage(interview, new Painter(interview.situation, sample), 80, true);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 90 }), fc.integer({ min: 1, max: 30 }), (columns, rows) => {
      const lines = layOut(page, { columns, rows }, loadColors(true));
      expect(lines.length).toBeLessThanOrEqual(rows);
      expect(Math.max(...lines.map((line) => Bun.stringWidth(line)))).toBeLessThanOrEqual(columns);
    }),
  );
});

test("keys are read the same however the input is split, and other sequences choose nothing", () => {
  const known = [
    ["3", [2]],
    ["Q", ["quit"]],
    ["\r", ["accept"]],
    ["\x1b[A", ["up"]],
    ["\x1bOB", ["down"]],
    ["\x1b[15~", []],
    ["\x1b[1;5A", []],
    ["\x1b[[A", []],
    ["\x1b1", []],
    ["é", []],
    ["\x1b[200~1\r1q\x1b[A\x1b[201~", []],
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...known)), fc.nat(), (pressed, at) => {
      const input = pressed.map(([bytes]) => bytes).join("");
      const cut = at % (input.length + 1);
      const first = readKeys(input.slice(0, cut));
      const second = readKeys(first.rest + input.slice(cut));
      expect([...first.keys, ...second.keys]).toEqual(pressed.flatMap(([, keys]) => keys));
    }),
    { numRuns: 500 },
  );
  expect(readKeys("\x1b", true).keys).toEqual(["back"]);
});
