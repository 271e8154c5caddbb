import { change, type Example, type Topic, turnOn } from "../topic.ts";

const inFull = (shows: string): Example => turnOn("This turns it on.", "", shows);
const withoutPatch = (shows: string): Example =>
  turnOn("This shows the first two numbers of the version.", 'version_format = "$major.$minor"', shows);
const majorOnly = (shows: string): Example =>
  turnOn("This shows the first number of the version.", 'version_format = "$major"', shows);
const nameOnly = (shows: string): Example =>
  turnOn("This marks such a project without the version, so that nothing has to be run.", 'text = ""', shows);
const withCompiler = (shows: string): Example =>
  turnOn("This names the compiler before its version.", 'text = "($name )$version"', shows);
const inSubprojects = (shows: string): Example =>
  turnOn("This finds the wrapper from a subproject's folder too.", "recursive = true", shows);

export const LANGUAGES: Topic = {
  file: "languages",
  title: "Languages and build tools",
  introduction:
    "A language shows in a folder that holds one of the files, extensions or folders that its `detect_` " +
    "options list. [Languages](../languages.md) explains how a version is found and remembered.",
  examples: {
    package: turnOn("This shows the version of a private npm package too.", "display_private = true", "pkg v2.4.0"),
    buf: withoutPatch("buf 1.32"),
    bun: inFull("bun v1.2.4"),
    c: withCompiler("c gcc v12.2.0"),
    cmake: withoutPatch("cmake 3.29"),
    cobol: inFull("cobol v3.2.0"),
    cpp: withCompiler("c++ g++ v13.3.1"),
    crystal: withoutPatch("crystal 1.12"),
    daml: inFull("daml v2.8.3"),
    dart: withoutPatch("dart 3.4"),
    deno: majorOnly("deno 2"),
    dotnet: turnOn("This shows the framework that the project targets.", 'text = "$tfm"', ".NET net8.0"),
    elixir: turnOn(
      "This adds the release of Erlang/OTP.",
      'text = "$version( otp $otp_version)"',
      "elixir v1.17.2 otp 27",
    ),
    elm: inFull("elm v0.19.1"),
    erlang: majorOnly("erlang 26"),
    fennel: inFull("fennel v1.5.1"),
    fortran: withCompiler("fortran gfortran 14.1.0"),
    gleam: withoutPatch("gleam 1.6"),
    golang: change(
      "This says so when go.mod asks for a newer Go than yours.",
      'text = "$version( needs $mod_version)"',
      "go v1.22.4 needs 1.23",
    ),
    gradle: inSubprojects("gradle v8.9"),
    haskell: turnOn(
      "This always shows the version of GHC, even in a Stack project.",
      'text = "$ghc_version"',
      "haskell 9.8.2",
    ),
    haxe: inFull("haxe v4.3.6"),
    helm: majorOnly("helm 3"),
    java: majorOnly("java 17"),
    julia: withoutPatch("julia 1.11"),
    kotlin: nameOnly("kotlin"),
    laravel: inFull("laravel 11.9.2"),
    lua: turnOn("This asks LuaJIT for the version.", 'lua_binary = "luajit"\nsymbol = "luajit "', "luajit v2.1.0"),
    maven: inSubprojects("maven v3.9.8"),
    mojo: inFull("mojo 24.6.0"),
    nim: withoutPatch("nim 2.2"),
    nodejs: change(
      "This says so when package.json asks for another version than yours.",
      'text = "$version( needs $engines_version)"',
      "node v22.3.0 needs >=24",
    ),
    ocaml: withoutPatch("ocaml 5.2"),
    odin: turnOn("This keeps the commit after the version.", "show_commit = true", "odin dev-2025-01:2aae4cfd4"),
    opa: inFull("opa v1.0.1"),
    perl: withoutPatch("perl 5.38"),
    php: withoutPatch("php 8.3"),
    purescript: turnOn("This shortens its name.", 'symbol = "purs "', "purs v0.15.15"),
    python: change(
      "This shortens the version, and calls a `.venv` by the name of its project.",
      'version_format = "$major.$minor"\ngeneric_venv_names = [".venv"]',
      "py 3.13 (project)",
    ),
    quarto: withoutPatch("quarto 1.6"),
    raku: turnOn("This adds the virtual machine.", 'text = "$version( on $vm_version)"', "raku v6.d on moar"),
    red: inFull("red v0.6.5"),
    rlang: withoutPatch("R 4.4"),
    ruby: withoutPatch("ruby 3.1"),
    rust: change("This leaves the channel, such as nightly, out of the version.", 'text = "$numver"', "rust v1.85.0"),
    scala: nameOnly("scala"),
    solidity: inFull("solidity v0.8.28"),
    swift: withoutPatch("swift 6.0"),
    typst: inFull("typst v0.12.0"),
    vagrant: nameOnly("vagrant"),
    vlang: turnOn(
      "This shows it only beside a v.mod, since Verilog files end in `.v` too.",
      "detect_extensions = []",
      "v v0.4.9",
    ),
    xmake: withoutPatch("xmake 2.9"),
    zig: withoutPatch("zig 0.14"),
  },
};
