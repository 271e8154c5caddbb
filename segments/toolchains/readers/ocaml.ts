import { format } from "../../../config/options.ts";
import type { Context } from "../../../src/context/context.ts";
import { markup } from "../../../src/format/value.ts";
import { isDirectory } from "../../../src/system/files/files.ts";
import { ancestors, basename, dirname, isAbsolute } from "../../../src/system/files/paths.ts";
import { defineReader, type Reading } from "../toolchain.ts";
import type { Found } from "../version.ts";

/** esy would build the project in order to answer, so its lock file is read instead. */
function esyVersion(context: Context): string | undefined {
  const [, series, patch] = /"ocaml@(\d+\.\d+)\.(\d+)@/.exec(context.read("esy.lock/index.json") ?? "") ?? [];
  if (!series) return undefined;
  // Its packages number 4.08.1 as 4.8.1000.
  const release = Number(patch) >= 1000 ? Math.floor(Number(patch) / 1000) : 0;
  return `${series.replace(/^4\.(\d)$/, "4.0$1")}.${release}`;
}

async function compilerVersion({ context, listing, probe }: Omit<Reading, "options">): Promise<Found> {
  const locked = listing.folders.has("esy.lock") && esyVersion(context);
  if (locked) return { version: locked };
  const bin = dirname(context.which("ocaml") ?? "/");
  if (!bin.endsWith("/_opam/bin")) return probe();
  // opam's shell hook puts a project's own switch on PATH unasked.
  const library = `${dirname(bin)}/lib/ocaml`;
  const recorded = context.read(`${library}/VERSION`) ?? context.read(`${dirname(bin)}/.opam-switch/switch-state`);
  return { version: /(?:^|"ocaml\.)(\d[\w.+~]*)/.exec(recorded ?? "")?.[1] };
}

/** A global switch's name, or a local one's folder. */
async function currentSwitch({ context, probe }: Omit<Reading, "options">): Promise<string | undefined> {
  const { env, home, physicalDirectory } = context;
  if (!context.which("opam")) return undefined;
  const chosen = env.OPAMSWITCH || ancestors(physicalDirectory ?? "/").find((folder) => isDirectory(`${folder}/_opam`));
  if (chosen) return chosen;
  const watched = [`${env.OPAMROOT ?? `${home}/.opam`}/config`];
  return (await probe({ command: ["opam", "switch", "show", "--safe"], pattern: /^(?<name>\S.*)/, watched })).name;
}

export const ocaml = defineReader({
  options: {
    global_switch_indicator: format("", "Marks a global opam switch"),
    local_switch_indicator: format("*", "Marks a project's own opam switch"),
  },
  read: async (reading) => {
    const { options, uses } = reading;
    const version = uses("version") ? reading.version(await compilerVersion(reading)) : undefined;
    const name = uses("switch_name", "switch_indicator") ? await currentSwitch(reading) : undefined;
    if (!name) return { version };
    const indicator = isAbsolute(name) ? options.local_switch_indicator : options.global_switch_indicator;
    return { version, switch_name: basename(name), switch_indicator: markup(indicator) };
  },
});
