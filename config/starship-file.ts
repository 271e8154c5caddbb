// A file that was written for Starship is drawn as Starship draws it, and complained of no more than Starship does.

import { isTable, type Table } from "../src/system/documents/tables.ts";
import type { Environment } from "../src/system/environment.ts";
import { homeFolder } from "../src/system/environment.ts";
import { basename, expandHome, isAbsolute } from "../src/system/files/paths.ts";
import type { ConfigSource } from "./config.ts";
import type { Layer } from "./layers.ts";

/** The file that `STARSHIP_CONFIG` names, whether or not it exists. */
export function namedStarshipFile(env: Environment): string | undefined {
  const path = expandHome(env.STARSHIP_CONFIG ?? "", homeFolder(env));
  return isAbsolute(path) ? path : undefined;
}

export function starshipOrigin(
  layers: readonly Layer[],
  named: string | undefined,
): Pick<ConfigSource, "starshipFiles" | "fromStarship"> {
  const documents = layers.map((layer) => layer.document);
  const starshipFiles = documents
    .map(({ name }) => name)
    .filter((name) => name === named || basename(name) === "starship.toml");
  const bases = documents.filter(({ values }) => values?.extends === undefined);
  return { starshipFiles, fromStarship: bases.length > 0 && bases.every(({ name }) => starshipFiles.includes(name)) };
}

function setsPriority(table: unknown): boolean {
  return isTable(table) && (table.priority !== undefined || Object.values(table).some(setsPriority));
}

/** Whether a config says anything about fitting. To set `input_room` or a `priority` is to ask for it. */
export function speaksOfFitting(values: Table): boolean {
  return values.fit_to_width !== undefined || values.input_room !== undefined || setsPriority(values);
}
