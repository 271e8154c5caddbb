import { parseConfigText } from "./document.ts";
import { Stack } from "./layers.ts";
import { starshipOrigin } from "./starship-file.ts";

/** `PROMPT_PRESET` takes the place of the presets and Starship files in a config. The user's own keys stay on top. */
export function applyChosenPreset(stack: Stack, preset: string, namedStarshipFile: string | undefined): void {
  const chosen = new Stack(
    parseConfigText("PROMPT_PRESET", `extends = ${JSON.stringify(preset)}`),
    undefined,
    stack.catalog,
  );
  stack.problems.push(...chosen.problems);
  if (chosen.problems.length > 0) return;
  const starshipFiles = [...(starshipOrigin(stack.layers, namedStarshipFile).starshipFiles ?? [])];
  const own = stack.layers.filter(
    ({ document: { name, preset } }) => preset === undefined && !starshipFiles.includes(name),
  );
  stack.layers = [...chosen.layers, ...own];
}
