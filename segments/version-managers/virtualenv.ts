import { either, FLAG, list, type OptionsOf, oneOf, option } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { defineSegment } from "../define.ts";
import { type CHOICE_OPTIONS, lookOptions } from "./choice.ts";

function pyenvVersion(context: Context): string | undefined {
  const { xenvChoice, xenvSegment } = require<typeof import("./xenv.ts")>("./xenv.ts");
  const options = context.config.options("pyenv", xenvSegment("pyenv"));
  if (options.disabled) return undefined;
  return xenvChoice(context, "pyenv", options as unknown as OptionsOf<typeof CHOICE_OPTIONS>)?.version;
}

export const virtualenv = defineSegment({
  name: "virtualenv",
  about: "The active Python virtual environment",
  options: {
    ...lookOptions("py ", "cyan", "$name"),
    generic_names: list(
      ["virtualenv", "venv", ".venv", "env"],
      "For an environment with one of these names, show the name of its parent folder",
    ),
    show_with_pyenv: option(
      either(FLAG, oneOf(["if-different"])),
      true,
      "Whether to show it beside the `pyenv` segment; `if-different` shows it unless both have the same name",
    ),
  },
  variables: { name: "The environment's name", version: "The version of Python that it was made with" },
  triggers: { variables: ["VIRTUAL_ENV"] },
  dependsOn: "files",
  collect: (context, { generic_names, show_with_pyenv }) => {
    if (!context.env.VIRTUAL_ENV) return undefined;
    const { recordedVersion, virtualenvName } = require<
      typeof import("../toolchains/readers/virtualenv.ts")
    >("../toolchains/readers/virtualenv.ts");
    const name = virtualenvName(context, generic_names);
    const rival = show_with_pyenv === true ? undefined : pyenvVersion(context);
    if (rival && (show_with_pyenv === false || rival === name)) {
      context.explain("`show_with_pyenv` leaves it to the pyenv segment");
      return undefined;
    }
    return { name, version: recordedVersion(context, context.env.VIRTUAL_ENV) };
  },
});
