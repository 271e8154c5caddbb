import type { Context } from "../../src/context/context.ts";
import { markup, nested, sequence } from "../../src/format/value.ts";
import { isDirectory, readFolder, realPath } from "../../src/system/files/files.ts";
import type { Collected } from "../define.ts";
import { asdfPins } from "../toolchains/probe/managers/asdf.ts";
import { variableOf } from "../toolchains/probe/managers/tool-versions.ts";
import { foldersUp, isPlainName } from "../toolchains/probe/pins.ts";
import type { AsdfOptions } from "./asdf.ts";
import { SYSTEM, shownChoice } from "./choice.ts";

/** asdf takes the first of a tool's versions that is installed. */
function firstInstalled(installs: string, pins: readonly string[] = []): string | undefined {
  return pins.find((pin) => pin === SYSTEM || (isPlainName(pin) && isDirectory(`${installs}/${pin}`))) ?? pins[0];
}

export function collectTools(context: Context, root: string, options: AsdfOptions): Collected {
  const plugins = (readFolder(`${root}/plugins`) ?? []).map(({ name }) => name).sort();
  const home = context.home && realPath(context.home);
  const folders = foldersUp(context);
  // The home's file is the global choice, and so hides those above it.
  const below = home && folders.includes(home) ? folders.slice(0, folders.indexOf(home)) : folders;
  const [local, global] = [asdfPins(context, below, plugins), asdfPins(context, home ? [home] : [], plugins)];
  const shown = plugins.flatMap((tool) => {
    const own = Object.hasOwn(options.tools, tool) ? options.tools[tool] : undefined;
    const installs = `${root}/installs/${tool}`;
    const requested = {
      shell: firstInstalled(installs, context.env[variableOf("ASDF", tool)]?.match(/\S+/g) ?? []),
      local: firstInstalled(installs, local.get(tool)),
      global: firstInstalled(installs, global.get(tool)),
    };
    const rules = {
      sources: own?.sources ?? options.sources,
      always_show: own?.always_show ?? options.always_show,
      show_system: own?.show_system ?? options.show_system,
    };
    const choice = shownChoice(context, requested, rules, tool);
    const look = { symbol: markup(own?.symbol ?? options.symbol), style: own?.style };
    return choice ? [nested(options.format, { tool, ...choice, ...look })] : [];
  });
  return shown.length > 0 ? { format: "$tools", tools: sequence(shown) } : undefined;
}
