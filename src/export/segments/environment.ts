import type { conda as condaSegment } from "../../../segments/environment/conda.ts";
import type { custom as customSegment } from "../../../segments/user/custom.ts";
import { interpreterOf } from "../../../segments/user/custom-script.ts";
import type { envVar as variableSegment } from "../../../segments/user/env-var.ts";
import type { Detection } from "../../context/listing.ts";
import { OUT, type Test, variable } from "../code.ts";
import { allowedByVariables, detectsFiles, isPlaced } from "../conditions.ts";
import { choice, data, when } from "../piece.ts";
import type { Exporter, ExporterOf } from "../program.ts";

type PythonOptions = Detection & Record<"detect_env_vars" | "generic_venv_names", readonly string[]>;

/** A folder that only that system has. */
const SYSTEM_FOLDERS: Readonly<Record<string, string>> = { linux: "/proc/self", macos: "/System/Library", unix: "/" };

export const python: Exporter<PythonOptions> = (program, options) => {
  const names = options.detect_env_vars;
  const byVariable = names.length > 0 && allowedByVariables(program, names);
  const name = data(OUT, program.call("virtualenv", ...options.generic_venv_names));
  return {
    shown: program.outcome("python", program.any(byVariable, detectsFiles(program, options))),
    variables: { virtualenv: when(program.filled(variable("VIRTUAL_ENV")), name), pyenv_prefix: data("") },
  };
};

export const conda: ExporterOf<typeof condaSegment> = (
  program,
  { ignore_base, detect_env_vars, truncation_length },
) => {
  const name = variable("CONDA_DEFAULT_ENV");
  const isIgnored = ignore_base && program.test(name, "=", "base");
  const shortened = truncation_length > 0 ? data(OUT, program.call("last_parts", name, truncation_length)) : data(name);
  return {
    shown: program.all(program.filled(name), program.not(isIgnored), allowedByVariables(program, detect_env_vars)),
    variables: { environment: shortened },
  };
};

export const envVar: ExporterOf<typeof variableSegment> = (program, options, segment) => {
  const name = options.variable ?? segment.slice("env_var.".length);
  const isSet = program.isSet(name);
  if (name && isSet === false) return "no shell variable can have that name";
  return {
    shown: name !== "" && (options.default !== undefined || isSet),
    variables: { env_value: choice([isSet, data(variable(name))], [true, data(options.default ?? "")]) },
  };
};

export const custom: ExporterOf<typeof customSegment> = (program, options, name) => {
  if (options.read_file !== undefined) return "read_file needs the executable";
  const { line, stdin } = interpreterOf(options.shell[0] || program.shell, options);
  const run = (script: string): string => program.call("run", ...(stdin ? [script, ...line] : ["", ...line, script]));
  const { os, when: condition, command } = options;
  const system = os?.toLowerCase() ?? "unix";
  const folder = Object.hasOwn(SYSTEM_FOLDERS, system) ? SYSTEM_FOLDERS[system] : undefined;
  const onSystem: Test = folder === "/" || (folder !== undefined && program.test("-d", folder));
  const asked = typeof condition === "string" ? condition === "" || run(condition) : condition;
  const wanted = program.all(
    onSystem,
    !options.require_repo || program.call("find_root", ".git"),
    program.any(detectsFiles(program, options), asked),
  );
  const id = program.idOf(name);
  const shown = program.outcome(`shows_${id}`, program.all(isPlaced(program, options), wanted));
  const answered = program.all(shown, command !== "" && run(command));
  const output = program.result(
    id,
    ...program.branch([answered, [program.call("trim", OUT)]], [true, [program.set("out", "")]]),
  );
  return { shown, variables: { output: { kind: "span", type: "output", word: output } } };
};
