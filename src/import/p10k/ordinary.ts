// Carries over an element of the table in elements.ts.
import type { Table } from "../../system/documents/tables.ts";
import type { Stock } from "./appearance.ts";
import type { Placed } from "./draft.ts";
import { type Element, stockOf } from "./elements.ts";
import { defaultIcon } from "./icons.ts";

/** The tools for which Powerlevel10k has an icon, and the wizard a colour. */
const ASDF_TOOLS =
  "ruby python golang nodejs rust dotnet-core flutter lua java perl erlang elixir postgres php haskell julia";

/** The pairs of a `_CLASSES` list, up to the one that takes all the rest. */
function classesOf({ settings, element }: Placed): { special: [string, string][]; usual?: string } {
  const list = settings.list(`${element}_CLASSES`) ?? [];
  const pairs = list.flatMap((pattern, index): [string, string][] =>
    index % 2 ? [] : [[pattern, (list[index + 1] ?? "").toUpperCase()]],
  );
  const last = pairs.findIndex(([pattern]) => pattern === "*");
  return { special: last < 0 ? pairs : pairs.slice(0, last), usual: pairs[last]?.[1] };
}

function carryClasses(placed: Placed, stock: Stock): void {
  const { special, usual } = classesOf(placed);
  if (special.length === 0) return;
  if (placed.segment !== "kubernetes" || special.some(([pattern]) => !/^[\w*:.@-]+$/.test(pattern))) {
    placed.settings.lose(`${placed.element}_CLASSES`, "every value gets the look of the last class");
    return;
  }
  const contexts = special.map(([pattern, state]) => {
    const appearance = placed.appearance(state, stock);
    return {
      context_pattern: pattern.replaceAll(".", "\\.").replaceAll("*", ".*"),
      style: placed.styleOf(appearance),
      symbol: placed.symbolOf(appearance, placed.appearance(usual, stock)),
    };
  });
  placed.set({ contexts });
}

function asdfTools(placed: Placed, stock: Stock): Table {
  const { settings } = placed;
  const named = settings.names.flatMap(
    (name) => /^ASDF_(\w+?)_(?:FOREGROUND|BACKGROUND|VISUAL_IDENTIFIER_EXPANSION)$/.exec(name)?.[1] ?? [],
  );
  const tools = new Set([...ASDF_TOOLS.split(" "), ...named.map((name) => name.toLowerCase().replaceAll("_", "-"))]);
  const main = placed.appearance(undefined, stock);
  return Object.fromEntries(
    [...tools].map((tool) => {
      const state = tool.toUpperCase().replaceAll("-", "_");
      const hasIcon = defaultIcon(`${state}_ICON`, "", true) !== undefined;
      const appearance = placed.appearance(state, { ...stock, icon: state, iconText: hasIcon ? undefined : tool });
      const own = (key: string): boolean | undefined =>
        settings.text(`ASDF_${state}_${key}`) === undefined ? undefined : settings.flag(`ASDF_${state}_${key}`);
      const options = { always_show: own("PROMPT_ALWAYS_SHOW"), show_system: own("SHOW_SYSTEM") };
      return [tool, { style: placed.styleOf(appearance), symbol: placed.symbolOf(appearance, main), ...options }];
    }),
  );
}

export function carryOrdinary(placed: Placed, row: Element): void {
  const { settings, element, segment } = placed;
  const stock = stockOf(placed, row);
  const appearance = placed.appearance(classesOf(placed).usual ?? row.state, stock);
  if (segment === "asdf") {
    // A tool with no icon goes by its name.
    const icon = placed.draft.icons === "none" ? [] : [{ piece: { markup: "$tool" }, paint: appearance.paint }];
    placed.draw({ ...appearance, icon });
    placed.set({ tools: asdfTools(placed, { ...stock, iconText: "tool" }) });
  } else placed.draw(appearance);
  if (segment === "per_directory_history") {
    placed.set({ global_style: placed.styleOf(placed.appearance("GLOBAL", { ...stock, colors: "3 dark" })) });
  }
  placed.set(row.options?.(settings, element) ?? {});
  carryClasses(placed, stock);
  for (const state of row.otherStates ?? []) {
    for (const key of ["FOREGROUND", "BACKGROUND"]) {
      const name = `${element}_${state}_${key}`;
      if (settings.text(name) !== settings.textFor([element, row.state], key))
        settings.lose(name, "it has one colour at every level");
    }
  }
}
