import { either, flag, list, listOf, option, TEXT, TEXT_LIST, text } from "../../../config/options.ts";
import { allowedByVariables } from "../../../src/system/environment.ts";
import { dirname, isAbsolute } from "../../../src/system/files/paths.ts";
import type { Probe } from "../probe/plan.ts";
import { defineReader, type Reading } from "../toolchain.ts";
import type { Found } from "../version.ts";
import { recordedVersion, virtualenvName } from "./virtualenv.ts";

const PINS = [".python-version"];

async function pyenvName({ context, probe }: Pick<Reading, "context" | "probe">): Promise<string | undefined> {
  if (context.env.PYENV_VERSION) return context.env.PYENV_VERSION;
  const root = context.env.PYENV_ROOT ?? `${context.home}/.pyenv`;
  const found = await probe({
    command: ["pyenv", "version-name"],
    pattern: /(?<version>\S+)/,
    pins: PINS,
    watched: [`${root}/version`, `${root}/versions`],
    indirect: true,
  });
  return found.version ?? found.missing;
}

async function interpreterVersion(
  { context, probe }: Pick<Reading, "context" | "probe">,
  binaries: readonly (string | readonly string[])[],
): Promise<Found> {
  const probes: Probe[] = [];
  let recorded: string | undefined;
  for (const words of binaries.map((binary) => [binary].flat())) {
    const program = words[0] ?? "";
    if (isAbsolute(program) || !program.includes("/")) {
      const pattern = /^\w+ (?<version>\d\S*)/m;
      probes.push({ command: [...words, "--version"], pattern, pins: PINS, indirect: words.length > 1 });
      continue;
    }
    // A path such as ./venv/bin/python is the project's own, so its version is read and not asked for.
    recorded = recordedVersion(context, dirname(dirname(program)));
    if (recorded) break;
  }
  const found = await probe(...probes);
  return found.version || !recorded ? found : { version: recorded };
}

export const python = defineReader({
  options: {
    pyenv_version_name: flag(false, "Show pyenv's name for the version instead"),
    pyenv_prefix: text("pyenv ", "Stands before pyenv's name"),
    python_binary: option(
      listOf(either(TEXT, TEXT_LIST)),
      [["python"], ["python3"], ["python2"]],
      "The interpreters to try, each a name or a command with arguments",
    ),
    detect_env_vars: list(
      ["VIRTUAL_ENV"],
      "Environment variables that show it; while one with a leading `!` is set, they do not",
    ),
    generic_venv_names: list(
      [],
      "For a virtual environment with one of these names, show the name of its parent folder",
    ),
  },
  triggers: { variables: ["VIRTUAL_ENV"] },
  shows: ({ env }, { detect_env_vars: names }) => names.length > 0 && allowedByVariables(env, names),
  read: async (reading) => {
    const { context, options, uses, version } = reading;
    const known = {
      virtualenv: virtualenvName(context, options.generic_venv_names),
      pyenv_prefix: options.pyenv_version_name ? options.pyenv_prefix : "",
    };
    if (!uses("version")) return known;
    context.provisional(known);
    if (options.pyenv_version_name) return { ...known, version: await pyenvName(reading) };
    return { ...known, version: version(await interpreterVersion(reading, options.python_binary)) };
  },
});
