// Nothing that a release offered, drew or printed is lost. CONTRIBUTING.md says how to list a corrected wrong result.
import { describe, expect, mock, test } from "bun:test";
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { EXECUTABLE } from "../../scripts/build.ts";
import { loadConfig } from "../../src/engine/load-config.ts";
import { renderOnce } from "../../src/engine/one-shot.ts";
import { alone, drawPrompt, formatsBehind, mainFormats } from "../../src/layout/prompts.ts";
import { makeRequest } from "../../src/request/request.ts";
import { encode } from "../../src/shell/encode.ts";
import * as identity from "../../src/system/identity.ts";
import { shellWith } from "./command-lines.ts";
import { CORRECTIONS, correct, SUPERSEDED } from "./corrections.ts";
import { namesOf, type Offer } from "./offer.ts";
import { describeSides, IDENTITY, type Scene, scenesFor, useSteadyConfig } from "./scenes.ts";

mock.module("../../src/system/identity.ts", () => ({
  ...identity,
  isRoot: () => false,
  userName: () => IDENTITY.user,
  hostName: () => IDENTITY.host,
}));

const FOLDER = join(import.meta.dir, "recorded");
const RELEASES = readdirSync(FOLDER).map((file) => ({
  release: basename(file, ".json"),
  ...require(join(FOLDER, file)),
}));
const NAMES_TODAY = namesOf(EXECUTABLE);

async function draw(box, scene: Scene, toml: string, offer: Offer) {
  useSteadyConfig(box, toml, offer);
  const request = makeRequest({ directory: box.directory, env: box.env, shell: "ansi", ...scene.request });
  const config = loadConfig(request);
  const formats = scene.format ? alone(scene.format) : mainFormats(config, request);
  // One side at a time, as `prompt print` draws them.
  const sides = [];
  for (const side of scene.format ? ["left"] : ["left", "right"]) {
    const started = { formats: formatsBehind(formats, side), naming: [formats.left, formats.right], wait: true };
    sides.push(encode(drawPrompt(await renderOnce(request, config, started), formats)[side], "ansi"));
  }
  const problems = config.problems.map(({ message }) => `problem: ${message}\n`).join("");
  return problems + describeSides(box, ...sides);
}

for (const { release, names, examples, segmentExamples, results } of RELEASES) {
  const offer = { presets: names.presets.split(" "), segments: names.segments.split(" "), examples, segmentExamples };

  /** Fails with the cases that differ, and no others. */
  async function compare(scene: string, resultOf: (name: string) => Promise<string> | string) {
    const differences = [];
    for (const [key, recorded] of Object.entries(results[scene])) {
      const name = `${release}: ${scene}: ${key}`;
      const later = SUPERSEDED.find(({ cases }) => new RegExp(cases).test(name))?.by;
      if (later && later !== release && key in RELEASES.find((each) => each.release === later).results[scene]) continue;
      const [was, now] = [correct(name, recorded).result, await resultOf(key)];
      if (was !== now) differences.push(`${name}\n  was ${JSON.stringify(was)}\n  now ${JSON.stringify(now)}`);
    }
    if (differences.length > 0)
      throw new Error(`Mend, or list in tests/releases/corrections/:\n${differences.join("\n")}`);
  }

  describe(release, () => {
    test("its commands, flags, keys, presets, segments and JSON fields are all there", () => {
      const lost = Object.entries(names).flatMap(([owner, words]) => {
        const today = NAMES_TODAY[owner]?.split(" ") ?? [];
        return words.split(" ").flatMap((word) => (today.includes(word) ? [] : `${owner}: ${word}`));
      });
      expect(lost).toEqual([]);
    });

    test("commands print the same", () => compare("commands", shellWith(EXECUTABLE, offer)));

    const scenes = scenesFor(offer).filter(({ name }) => name in results);
    test("each recorded scene is still compared", () => {
      expect(["commands", ...scenes.map(({ name }) => name)]).toEqual(Object.keys(results));
    });

    for (const scene of scenes) {
      const title = `${scene.name} is drawn the same${scene.needs ? ` (needs ${scene.needs})` : ""}`;
      test.skipIf(scene.needs && !Bun.which(scene.needs))(title, () => {
        const box = scene.build();
        return compare(scene.name, (name) => draw(box, scene, scene.configs[name], offer));
      });
    }
  });
}

test("each correction has a reason, and changes some recorded result", () => {
  const used = RELEASES.flatMap(({ release, results }) =>
    Object.entries(results).flatMap(([scene, cases]) =>
      Object.entries(cases).flatMap(([key, recorded]) => correct(`${release}: ${scene}: ${key}`, recorded).used),
    ),
  );
  expect(CORRECTIONS.filter((correction) => !correction.reason || !used.includes(correction))).toEqual([]);
});
