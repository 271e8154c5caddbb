import { expect, test } from "bun:test";
import { configsOf, describeDrawing, scenesFor, useConfig } from "./cases.ts";
import { config as defaults } from "./recorded/defaults.json";
import recorded from "./recorded/drawings.json";

const SCENES = scenesFor(defaults);

/** Where we differ on purpose, as docs/reference/starship.md lists: Starship's text, and ours in its place. */
const DIFFERENCES: Record<string, [theirs: RegExp, ours: string][]> = {
  // git counts the lines of a file that became a link.
  "git with every kind of change": [[/\+5(.*?)-60/g, "+6$1-80"]],
  "python with a.py": [[/3_13_ /g, "3_13_0 "]],
  "raku with a.raku": [[/\|__ /g, "|6__ "]],
};

/** They are read from the machine, or reach beyond the prompt; and Starship never sees an unfinished `hg unshelve`. */
const NOT_DRAWN =
  `battery container localip netns os.symbols hg_state.shelve directory.read_only directory.read_only_style
  cmd_duration.show_notifications cmd_duration.min_time_to_notify`.split(/\s+/);

for (const scene of SCENES) {
  const title = `${scene.name} is drawn as Starship draws it${scene.needs ? ` (needs ${scene.needs})` : ""}`;
  test.skipIf(scene.needs && !Bun.which(scene.needs))(title, async () => {
    const box = scene.build();
    const drawn = [];
    for (const config of configsOf(scene, defaults)) {
      useConfig(box, config);
      drawn.push(
        describeDrawing(await box.render(config.format, { shell: "ansi", width: 80, ...scene.request }), box, scene),
      );
    }
    const asOurs = (drawing: string) =>
      (DIFFERENCES[scene.name] ?? []).reduce((text, [theirs, ours]) => text.replace(theirs, ours), drawing);
    expect(drawn).toEqual(recorded[scene.name].map(asOurs));
  });
}

test("every module and option of Starship's is set in some scene", () => {
  const configs = SCENES.flatMap((scene) => configsOf(scene, defaults));
  const unset = Object.entries(defaults)
    .filter(([name, table]) => typeof table === "object" && name !== "profiles" && !NOT_DRAWN.includes(name))
    .flatMap(([name, table]) => Object.keys(table).map((key) => [name, key]))
    .filter(([name, key]) => !configs.some((config) => config[name]?.[key] !== undefined))
    .map((path) => path.join("."));
  expect(unset.filter((path) => !NOT_DRAWN.includes(path))).toEqual([]);
});
