import { expect, test } from "bun:test";
import { COMMON_OPTIONS } from "../../config/common-options.ts";
import { ROOT_OPTIONS } from "../../config/root-options.ts";
import { optionRows } from "../../scripts/reference/option-rows.ts";
import { findSegment, segmentNames } from "../../segments/index.ts";
import { checkConfig } from "../../src/engine/check-config.ts";
import { loadConfig } from "../../src/engine/load-config.ts";
import { renderOnce } from "../../src/engine/one-shot.ts";
import { alone, drawPrompt, mainFormats } from "../../src/layout/prompts.ts";
import { findNotes } from "../../src/notes/index.ts";
import { makeRequest } from "../../src/request/request.ts";
import { encode } from "../../src/shell/encode.ts";
import { asMachine, restoreMachineAfterEach } from "../segments/machine/fixture.ts";
import { Workshop } from "../segments/toolchains/support.ts";
import { Sandbox } from "../support/sandbox.ts";
import { blocksOf, SEGMENT_PAGES } from "./pages.ts";
import { LANGUAGE_PLACES } from "./places/languages.ts";
import { MACHINE_PLACES } from "./places/machine.ts";
import type { Place } from "./places/place.ts";
import { REPOSITORY_PLACES } from "./places/repositories.ts";
import { SHELL_PLACES } from "./places/shell.ts";
import { SURROUNDING_PLACES } from "./places/surroundings.ts";

restoreMachineAfterEach();

const PLACES = { ...SHELL_PLACES, ...REPOSITORY_PLACES, ...LANGUAGE_PLACES, ...SURROUNDING_PLACES, ...MACHINE_PLACES };
/** They arrange other segments, so their examples show the whole left side. */
const ARRANGERS = ["fill", "line_break", "vcs"];
/** It ends in a table, as most files do, which would swallow a root key. A busy machine must not time a tool out. */
const BEFORE = 'extends = "default"\ncommand_timeout = 30000\n\n[git]\n';
const SYSTEM_PATH = new Sandbox().env.PATH;

const SECTIONS = [...SEGMENT_PAGES.values()].flatMap((page) => page.split(/^## /m).slice(1));

function exampleOf(name: string) {
  const sections = SECTIONS.filter((section) => section.startsWith(`${name}\n`));
  expect(sections, `give ${name} one example in scripts/reference/topics/, and run "npm run docs"`).toHaveLength(1);
  const [toml, block] = blocksOf(sections[0]).map(({ text }) => text);
  return { toml, shows: block?.trimEnd() ?? /^It then shows `(.+)`\.$/m.exec(sections[0])[1] };
}

function enter(place: Place, toml: string) {
  const box = new Workshop(`${BEFORE}\n${toml}${place.keys ?? ""}`).files(place.files ?? {});
  Object.assign(box.env, { USER: "test", HGUSER: "test" }, place.env);
  if (place.script) {
    box.env.PATH += `:${SYSTEM_PATH}`;
    box.sh(place.script);
  }
  place.build?.(box);
  if (place.isMachine) asMachine(box);
  const { directory, env, configFile } = box;
  return makeRequest({ directory, env, configFile, shell: "plain", width: 120, ...place.request });
}

/** What the user is looking at: a status line, what Enter on an empty line prints, or else the prompt. */
function formatsOf(config, request) {
  const { profiles, magic_enter } = config.root;
  if (request.input) return alone(profiles["claude-code"]);
  return magic_enter.disabled ? mainFormats(config, request) : alone(magic_enter.format);
}

async function tryOut(name: string, toml: string) {
  const request = enter(PLACES[name], toml);
  const config = loadConfig(request);
  const complaints = [...checkConfig(config), ...findNotes(config, request.env)].map(({ message }) => message);
  const formats = formatsOf(config, request);
  const render = await renderOnce(request, config, { formats: [formats.left, formats.right], wait: true });
  const { left, right } = drawPrompt(render, formats);
  const isShown = ARRANGERS.includes(name)
    ? (span) => left.includes(span) && span.segment !== "username"
    : (span) => span.kind === "newline" || span.segment?.split(".")[0] === name;
  const text = encode([...left, ...right].filter(isShown), "plain");
  return { complaints, shows: text.replace(/ +$/gm, "").trim() };
}

// Its place runs Debian's todo-txt.
const TRIED = segmentNames().filter((name) => name !== "todo" || process.platform === "linux");

test.each(TRIED)("the example of %s passes config check, and shows what its page says", async (name) => {
  const { toml, shows } = exampleOf(name);
  expect(PLACES[name], `give ${name} a place in tests/docs/places/`).toBeDefined();
  const { varies } = PLACES[name];
  const steady = (text: string) => (varies ? text.replace(varies, "<varies>") : text);
  const result = await tryOut(name, toml);
  expect({ ...result, shows: steady(result.shows) }).toEqual({ complaints: [], shows: steady(shows) });
});

test.each([
  ["is not turned on", '[zig]\nsymbol = "z "', ""],
  ["has a wrong key", "[zig]\ndisabled = false\nsymbl = 1", "zig v0.14.0-dev.2571+01081cc8e"],
  ["sets a root key", 'right_format = "$zig"', ""],
])("an example that %s would fail", async (_, toml, shows) => {
  expect(await tryOut("zig", toml)).toEqual({ complaints: expect.arrayContaining([expect.any(String)]), shows });
});

test("every number in the tables has a unit, but for a rank", () => {
  const rows = [
    ...[ROOT_OPTIONS, COMMON_OPTIONS].flatMap((shape) => optionRows(shape)),
    ...segmentNames().flatMap((name) => optionRows(findSegment(name).options)),
  ];
  const bare = rows.filter(({ isNumber, unit }) => isNumber && unit === undefined).map(({ key }) => key);
  expect([...new Set(bare)]).toEqual(["priority"]);
});
