import type { Option, Shape } from "../../config/options.ts";
import { isTable, type Table } from "../system/documents/tables.ts";
import type { Coverage } from "./honoured-options.ts";

/** The defaults of the keys within an option that is a table, or a list of tables. */
function innerDefaults({ type }: Option<unknown>, value: unknown): Table {
  const [defaults] = [type.read(Array.isArray(value) ? [{}] : {}, () => {})].flat();
  return isTable(defaults) ? defaults : {};
}

/** The options that differ from their defaults and that a script does not follow. */
export function leftOutOptions(declared: Shape, values: Table, { honoured, needless }: Coverage): string[] {
  const covered = [...honoured, ...needless];
  return Object.entries(declared).flatMap(([key, option]) => {
    const value = values[key];
    if (covered.includes(key) || Bun.deepEquals(value, option.fallback)) return [];
    if (!covered.some((name) => name.startsWith(`${key}.`))) return [key];
    const tables = [value].flat().filter(isTable);
    return Object.entries(innerDefaults(option, value))
      .filter(([inner, fallback]) => tables.some((table) => !Bun.deepEquals(table[inner], fallback)))
      .map(([inner]) => `${key}.${inner}`)
      .filter((name) => !covered.includes(name));
  });
}
