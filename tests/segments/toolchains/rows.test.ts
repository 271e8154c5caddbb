import { describe, expect, test } from "bun:test";
import { TOOLCHAINS } from "../../../segments/toolchains/table.ts";
import { Workshop } from "./support.ts";

const GNU = "Copyright (C) 2022 Free Software Foundation, Inc.";
const wrapper = (archive: string) =>
  `# made by the wrapper task\ndistributionUrl=https\\://example.com/dist/${archive}\n`;

// The segment, a file that shows it (with its contents), the command that it runs, what that prints, and the result.
const ROWS = [
  ["buf", "buf.yaml", "buf --version", "1.32.2", "with 🐃 v1.32.2 "],
  ["bun", "bun.lock", "bun --version", "1.2.4", "via 🥟 v1.2.4 "],
  ["c", "a.c", "cc --version", `cc (Debian 12.2.0-14) 12.2.0\n${GNU}`, "via C v12.2.0-gcc "],
  ["c", "a.h", "clang --version", "Apple clang version 16.0.0 (clang-1600.0.26.6)", "via C v16.0.0-clang "],
  ["c", "a.c", "cc --version", "tcc version 0.9.27 (x86_64 Linux)", "via C v0.9.27 "],
  ["cmake", "CMakeLists.txt", "cmake --version", "cmake version 3.29.0-rc2\n\nCMake suite", "via △ v3.29.0-rc2 "],
  ["cobol", "a.cbl", "cobc -version", "cobc (GnuCOBOL) 3.2.0\nC version 13.2.0", "via ⚙\ufe0f v3.2.0 "],
  ["cpp", "a.cpp", "g++ --version", `g++ (GCC) 13.3.1 20240522\n${GNU}`, "via C++ v13.3.1-g++ "],
  ["cpp", "a.hpp", "c++ --version", "clang version 18.1.8", "via C++ v18.1.8-clang++ "],
  [
    "crystal",
    "shard.yml",
    "crystal --version",
    "Crystal 1.12.1 [4cea1019] (2024-04-11)\n\nLLVM: 15.0.7",
    "via 🔮 v1.12.1 ",
  ],
  ["daml", ["daml.yaml", "sdk-version: 2.8.3\n"], "", "", "via Λ v2.8.3 "],
  ["dart", "pubspec.yaml", "dart --version", "Dart SDK version: 3.4.1 (stable)", "via 🎯 v3.4.1 "],
  ["deno", "deno.json", "deno -V", "deno 2.1.4", "via 🦕 v2.1.4 "],
  ["dotnet", "a.csproj", "dotnet --list-sdks", "6.0.428 [/opt/sdk]\n8.0.404 [/opt/sdk]", "via .NET v8.0.404 "],
  [
    "elixir",
    "mix.exs",
    "elixir --version",
    "Erlang/OTP 27 [erts-15.0]\n\nElixir 1.17.2 (compiled with Erlang/OTP 26)",
    "via 💧 v1.17.2 (OTP 27) ",
  ],
  ["elm", "elm.json", "elm --version", "0.19.1", "via 🌳 v0.19.1 "],
  ["erlang", "rebar.config", "erl -noshell -eval *OTP_VERSION*", "26.2.5.3", "via \ue7b1 v26.2.5.3 "],
  ["fennel", "a.fnl", "fennel --version", "Fennel 1.5.1 on LuaJIT 2.1.0", "via 🧅 v1.5.1 "],
  ["fortran", "a.f90", "gfortran --version", `GNU Fortran (GCC) 14.1.0\n${GNU}`, "via 🅵  14.1.0-gfortran "],
  ["fortran", "fpm.toml", "flang-new --version", "flang-new version 19.1.0", "via 🅵  19.1.0-flang "],
  ["gleam", "gleam.toml", "gleam --version", "gleam 1.6.3", "via ⭐ v1.6.3 "],
  ["golang", "go.mod", "go version", "go version go1.22.4 linux/amd64", "via 🐹 v1.22.4 "],
  [
    "gradle",
    ["gradle/wrapper/gradle-wrapper.properties", wrapper("gradle-8.9-rc-1-bin.zip")],
    "",
    "",
    "via 🅶 v8.9-rc-1 ",
  ],
  ["haskell", "a.hs", "ghc --numeric-version", "9.8.2", "via λ 9.8.2 "],
  ["haxe", "a.hx", "haxe --version", "4.3.6", "via ⌘ v4.3.6 "],
  ["helm", "Chart.yaml", "helm version --short", "v3.15.2+g1a500d5", "via ⎈ v3.15.2 "],
  [
    "java",
    "pom.xml",
    "java -Xinternalversion",
    "OpenJDK 64-Bit Server VM (17.0.9+9-Debian) for linux-amd64 JRE (17.0.9+9-Debian), built on Nov 1 2023",
    "via ☕ v17.0.9 ",
  ],
  [
    "java",
    "A.java",
    "java -Xinternalversion",
    "OpenJDK VM (25.392-b08) for linux JRE (Zulu 8.74.0.17) (1.8.0_392-b08), built on Oct 9 2023",
    "via ☕ v1.8.0 ",
  ],
  [
    "java",
    "a.jar",
    "java -Xinternalversion",
    "Eclipse OpenJ9 VM (21.0.1+12) from JRE for Eclipse OpenJ9 21.0.1.0, built on Oct 17 2023",
    "via ☕ v21.0.1 ",
  ],
  ["julia", "a.jl", "julia --version", "julia version 1.11.2", "via ஃ v1.11.2 "],
  ["kotlin", "a.kt", "kotlin -version", "Kotlin version 2.0.20-release-360 (JRE 21.0.4+7)", "via 🅺 v2.0.20 "],
  ["lua", "a.lua", "lua -v", "Lua 5.4.7  Copyright (C) 1994-2024", "via 🌙 v5.4.7 "],
  ["maven", [".mvn/wrapper/maven-wrapper.properties", wrapper("apache-maven-3.9.8-bin.zip")], "", "", "via 🅼 v3.9.8 "],
  ["mojo", "a.🔥", "mojo --version", "mojo 24.6.0 (4487cd6e)", "with 🔥 24.6.0 "],
  ["nim", "a.nim", "nim --version", "Nim Compiler Version 2.2.0 [Linux: amd64]", "via 👑 v2.2.0 "],
  ["nodejs", "a.js", "node --version", "v22.3.0", "via \ue718 v22.3.0 "],
  ["ocaml", "dune", "ocaml -vnum", "5.2.0", "via 🐫 v5.2.0 "],
  ["odin", "a.odin", "odin version", "odin version dev-2025-01:2aae4cfd4", "via Ø dev-2025-01 "],
  ["opa", "a.rego", "opa version", "Version: 1.0.1\nGo Version: go1.23.5", "via 🪖 v1.0.1 "],
  ["perl", "a.pl", "perl -e *%vd*", "5.38.2", "via 🐪 v5.38.2 "],
  ["php", "a.php", "php -nr *PHP_VERSION*", "8.3.6-0ubuntu0.24", "via 🐘 v8.3.6 "],
  ["purescript", "a.purs", "purs --version", "0.15.15", "via <=> v0.15.15 "],
  ["python", "a.py", "python3 --version", "Python 3.13.0rc1", "via 🐍 v3.13.0rc1 "],
  ["quarto", "a.qmd", "quarto --version", "1.6.39", "via ⨁ v1.6.39 "],
  [
    "raku",
    "a.raku",
    "raku --version",
    "Rakudo™ v2024.10.\nImplementing the Raku® Programming Language v6.d.\nBuilt on MoarVM version 2024.10.",
    "via 🦋 v6.d-moar ",
  ],
  ["red", "a.red", "red --version", "0.6.5", "via 🔺 v0.6.5 "],
  ["rlang", "a.R", "R --version", "R version 4.4.2 (2024-10-31)", "via 📐 v4.4.2 "],
  ["ruby", "Gemfile", "ruby -v", "ruby 3.1.4p223 (2023-03-30) [arm64-darwin22]", "via 💎 v3.1.4 "],
  ["rust", "a.rs", "rustc --version", "rustc 1.85.0-nightly (d117b7f21 2024-12-31)", "via 🦀 v1.85.0-nightly "],
  ["scala", "a.scala", "scala-cli version --scala", "3.6.2", "via 🆂 v3.6.2 "],
  ["scala", "build.sbt", "scalac -version", "Scala compiler version 2.13.15 -- Copyright", "via 🆂 v2.13.15 "],
  [
    "solidity",
    "a.sol",
    "solc --version",
    "solc, the compiler\nVersion: 0.8.28+commit.7893614a.Linux.g++",
    "via S v0.8.28",
  ],
  [
    "swift",
    "a.swift",
    "swift --version",
    "swift-driver version: 1.115 Apple Swift version 6.0.2 (swiftlang)",
    "via 🐦 v6.0.2 ",
  ],
  ["typst", "a.typ", "typst --version", "typst 0.12.0 (737895d7)", "via t v0.12.0 "],
  ["vagrant", "Vagrantfile", "vagrant --version", "Vagrant 2.4.3", "via ⍱ v2.4.3 "],
  ["vlang", "v.mod", "v version", "V 0.4.9 3953445", "via V v0.4.9 "],
  ["xmake", "xmake.lua", "xmake --version", "\x1b[1mxmake v2.9.7+20241231, A build utility", "via △ v2.9.7 "],
  ["zig", "a.zig", "zig version", "0.14.0-dev.2571+01081cc8e", "via ↯ v0.14.0-dev.2571+01081cc8e "],
];

test("every row of the table is tried below", () => {
  expect([...new Set(ROWS.map(([name]) => name))]).toEqual(Object.keys(TOOLCHAINS));
});

describe.each(ROWS)("%s with %j", (name, file, command, output, expected) => {
  const workshop = (options = "") => {
    const box = new Workshop(`add_newline = false\n[${name}]\ndisabled = false\n${options}`);
    return command ? box.answers(command, output) : box;
  };
  const [path, contents = ""] = [file].flat();

  test("shows only in a project, and asks the tool once", async () => {
    const box = workshop();
    expect(await box.render(`$${name}`)).toBe("");
    box.files({ [path]: contents });
    expect(await box.render(`$${name}`)).toBe(expected);
    expect(await box.render("$all")).toContain(expected);
    expect(box.runs.length).toBe(command ? 1 : 0);
  });

  test("runs nothing for a format without the version", async () => {
    const box = workshop('format = "[seen]($style)"').files({ [path]: contents });
    expect(await box.render(`$${name}`)).toBe("seen");
    expect(box.runs).toEqual([]);
  });
});
