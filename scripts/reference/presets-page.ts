import { describePreset, PRESETS } from "../../config/presets/index.ts";
import { isGeneral, variantOf } from "../preset-kinds.ts";
import { code, page } from "./markdown.ts";

const PICTURES = `In each picture, the first prompt is in a clean repository. The second follows a slow command that failed, with changes, a
commit to push and a background job. \`rainbow\`, \`classic\` and \`lean\` are shown with \`icons = "nerd"\`, and then without. The
icons are drawn as simple shapes, so that you can see them without the font. [Looks](../looks.md) says how to choose one.`;

const OTHERS = `One that is "in the manner of" another prompt follows that prompt's documented layout, but not its exact colours and symbols.
The originals of \`pure\`, \`compact\` and \`zygal\` also fetch in the background, which here is [remote sync](git.md#remote-sync).`;

const NAMES = Object.keys(PRESETS);

/** A preset's entry: the comment at the top of its file, its picture, and a list of its variants. */
function entry(name: string): string[] {
  const about = (/^(#.*\n)+/.exec(PRESETS[name] ?? "")?.[0] ?? "").replace(/^# ?/gm, "").trimEnd();
  const variants = NAMES.filter((other) => variantOf(other) === name);
  return [
    `### ${name}`,
    about,
    `![The ${name} preset](../images/${name}.svg)`,
    variants.map((variant) => `- ${code(variant)}: ${describePreset(variant)}`).join("\n"),
  ];
}

export function presetsPage(): string {
  const general = new Set(["default", ...NAMES.filter(isGeneral)]);
  const others = NAMES.filter((name) => !general.has(name) && !variantOf(name));
  return page([
    "# Presets",
    "<!-- Written by `npm run docs` from config/presets/. `npm run gallery` draws the pictures. -->",
    PICTURES,
    "## The general presets",
    ...[...general].flatMap(entry),
    "## The other presets",
    OTHERS,
    ...others.flatMap(entry),
  ]);
}
