import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/build.ts";

/** Starship's options and presets, which are not part of the project. */
export const STARSHIP = join(ROOT, "../shared/starship");
export const ABSENT = !existsSync(STARSHIP);

if (ABSENT) console.warn("Skipping the comparisons with Starship: ../shared/starship is absent");
