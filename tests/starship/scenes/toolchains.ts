import { ROWS } from "../../segments/toolchains/rows.ts";
import { Workshop } from "../../segments/toolchains/support.ts";
import { type Scene, showing, type Tables } from "../scene.ts";

const compiler = { format: showing("name version"), commands: [["other", "--version"]] };

/** What a toolchain has beyond the options of them all. */
const OWN_OPTIONS: Record<string, object[]> = {
  c: [compiler],
  cpp: [compiler],
  dotnet: [{ heuristic: false, format: showing("tfm") }],
  elixir: [{ format: showing("otp_version") }],
  fortran: [{ ...compiler, commands: [["gfortran", "--version"]] }],
  golang: [{ not_capable_style: "blue", format: showing("mod_version") }],
  gradle: [{ recursive: true }],
  kotlin: [{ kotlin_binary: "absent" }],
  lua: [{ lua_binary: "absent" }],
  maven: [{ recursive: true }],
  odin: [{ show_commit: true }],
  raku: [{ format: showing("vm_version") }],
  ruby: [{ detect_variables: ["HOME"], detect_files: [] }],
  solidity: [{ compiler: ["absent", "solc"] }],
};

/** Starship takes these answers whole or by the place of a word, so they must be just as the tools give them. */
const EXACT_ANSWERS = {
  perl: "5.38.2",
  php: "8.3.6",
  solidity: "solc, the solidity compiler commandline interface\nVersion: 0.8.28+commit.7893614a.Linux.g++\n",
};

function rowScene([name, file, command, output], index: number): Scene {
  const [path, contents = ""] = [file].flat();
  const isFirst = ROWS.findIndex(([other]) => other === name) === index;
  return {
    name: `${name} with ${path}${isFirst ? "" : ` and ${output.split("\n")[0].slice(0, 24)}`}`,
    modules: [name],
    build: () => {
      const box = new Workshop().files({ [path]: contents }).answers("other --version", "clang version 18.1.8");
      // The two programs may ask a tool in different words.
      const answer = EXACT_ANSWERS[name] ?? `${output}\n`;
      return command ? box.script(`~/bin/${command.split(" ")[0]}`, `printf %s '${answer}'`) : box;
    },
    configs: isFirst ? OWN_OPTIONS[name]?.map((options) => ({ [name]: options })) : [],
  };
}

function detectionScene(defaults: Tables): Scene {
  const names = Object.keys(defaults).filter((name) => defaults[name]?.detect_files);
  const forAll = (options: object) => Object.fromEntries(names.map((name) => [name, { format: name, ...options }]));
  return {
    name: "detection",
    modules: [],
    build: () => new Workshop().files({ marker: "", "a.tar.mark": "", "marks/": "" }),
    configs: [
      forAll({}),
      forAll({ detect_files: ["marker"] }),
      forAll({ detect_extensions: ["tar.mark"] }),
      forAll({ detect_folders: ["marks"] }),
      forAll({ detect_files: ["marker"], detect_folders: ["!marks"] }),
    ],
  };
}

const MANIFESTS = {
  "Cargo.toml": '[package]\nname = "x"\nversion = "0.3.1"',
  "build.gradle.kts": 'version = "1.2.0"',
  "build.zig.zon": '.{\n    .name = .x,\n    .version = "0.4.2",\n    .minimum_zig_version = "0.14.0",\n}',
  "Chart.yaml": "version: 0.2.0",
  "composer.json": '{"version": "3.0.0"}',
  "pom.xml": "<project><version>2.0.1</version></project>",
  "pyproject.toml": '[project]\nversion = "0.1.0"',
};

const PROJECTS: Scene[] = [
  ...Object.entries(MANIFESTS).map(([file, text]) => ({
    name: `package with ${file}`,
    modules: ["package"],
    build: () => new Workshop().files({ [file]: text }),
  })),
  {
    name: "a private package for a later Node",
    modules: ["package", "nodejs"],
    build: () =>
      new Workshop()
        .prints("~/bin/node", "v20.1.2")
        .files({ "package.json": '{"version": "1.2.3", "private": true, "engines": {"node": ">=22.0.0"}}' }),
    configs: [
      { package: { display_private: true }, nodejs: { not_capable_style: "blue" } },
      { nodejs: { format: showing("engines_version") } },
    ],
  },
  {
    name: "a Python environment",
    modules: ["python"],
    build: () => {
      const box = new Workshop().prints("~/bin/python", "Python 3.12.1").prints("~/bin/other", "Python 3.9.0");
      Object.assign(box.env, { VIRTUAL_ENV: box.path(".venv"), PYENV_VERSION: "3.11.4" });
      return box.files({ ".venv/": "" });
    },
    configs: [
      { python: { python_binary: ["absent", "other"], generic_venv_names: [".venv"] } },
      { python: { pyenv_version_name: true, pyenv_prefix: "via pyenv " } },
      { python: { detect_env_vars: ["ABSENT"] } },
    ],
  },
  {
    name: "an opam switch",
    modules: [],
    build: () => {
      const box = new Workshop().prints("~/bin/ocaml", "5.2.0").prints("~/bin/opam", "work").files({ dune: "" });
      box.env.OPAMSWITCH = "work";
      return box;
    },
    configs: [{ ocaml: { global_switch_indicator: "G", local_switch_indicator: "L" } }],
  },
];

export function toolchainScenes(defaults: Tables): Scene[] {
  return [...ROWS.map(rowScene), ...PROJECTS, detectionScene(defaults)];
}
