import type { conda as condaSegment } from "../../../segments/environment/conda.ts";
import type { custom as customSegment } from "../../../segments/user/custom.ts";
import { interpreterOf } from "../../../segments/user/custom-script.ts";
import { variableNameOf, type envVar as variableSegment } from "../../../segments/user/env-var.ts";
import type { Detection } from "../../context/listing.ts";
import { OUT, type Test, variable } from "../code.ts";
import { CHECKOUT_MARKERS, testAllowedByVariables, testDetectedFiles, testFolderAllowed } from "../conditions.ts";
import type { Exporter, ExporterOf } from "../program.ts";
import { choice, scriptData, when } from "../script-value.ts";

type PythonOptions = Detection & Record<"detect_env_vars" | "generic_venv_names", readonly string[]>;

/** For each system, a folder that only that system has. */
const SYSTEM_FOLDERS: Readonly<Record<string, string>> = { linux: "/proc/self", macos: "/System/Library", unix: "/" };

export const python: Exporter<PythonOptions> = (program, options) => {
  const names = options.detect_env_vars;
  const byVariable = names.length > 0 && testAllowedByVariables(program, names);
  const name = scriptData(OUT, program.call("virtualenv", ...options.generic_venv_names));
  return {
    shown: program.outcome("python", program.any(byVariable, testDetectedFiles(program, options))),
    variables: { virtualenv: when(program.filled(variable("VIRTUAL_ENV")), name), pyenv_prefix: scriptData("") },
  };
};

export const conda: ExporterOf<typeof condaSegment> = (
  program,
  { ignore_base, detect_env_vars, truncation_length },
) => {
  const name = variable("CONDA_DEFAULT_ENV");
  const isIgnored = ignore_base && program.test(name, "=", "base");
  const shortened =
    truncation_length > 0 ? scriptData(OUT, program.call("last_parts", name, truncation_length)) : scriptData(name);
  return {
    shown: program.all(program.filled(name), program.not(isIgnored), testAllowedByVariables(program, detect_env_vars)),
    variables: { environment: shortened },
  };
};

export const envVar: ExporterOf<typeof variableSegment> = (program, options, segment) => {
  const name = variableNameOf(segment, options);
  const isSet = program.isSet(name);
  if (name && isSet === false) return "no shell variable can have that name";
  return {
    shown: name !== "" && (options.default !== undefined || isSet),
    variables: { env_value: choice([isSet, scriptData(variable(name))], [true, scriptData(options.default ?? "")]) },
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
    !options.require_repo || program.call("find_root", ...CHECKOUT_MARKERS.git),
    program.any(testDetectedFiles(program, options), asked),
  );
  const id = program.idOf(name);
  const shown = program.outcome(`shows_${id}`, program.all(testFolderAllowed(program, options), wanted));
  const answered = program.all(shown, command !== "" && run(command));
  const output = program.result(
    id,
    ...program.branch([answered, [program.call("trim", OUT)]], [true, [program.set("out", "")]]),
  );
  return { shown, variables: { output: { kind: "span", type: "output", word: output } } };
};
