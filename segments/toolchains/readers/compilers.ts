// Toolchains whose options choose among several compilers, or among spellings of one's version.
import { flag, list, listOf, option, TEXT_LIST } from "../../../config/options.ts";
import { defineReader, type Reader } from "../toolchain.ts";

/** The version is the first word that is three numbers; the maker is named anywhere in the banner. */
const BANNER =
  /^(?=.*?(?<llvm>[cf]lang)|.*?(?<gnu>Free Software Foundation|GNU Fortran)|).*?(?<!\S)(?<version>\d+\.\d+\.\d+(?:[-+][\w.+-]+)?)(?!\S)/s;

function compilerFamily(programs: readonly string[], names: { gnu: string; llvm: string }): Reader {
  const commands = programs.map((program) => [program, "--version"]);
  return defineReader({
    options: { commands: option(listOf(TEXT_LIST), commands, "The commands to try, in order, for the version") },
    read: async ({ options, uses, probe, version }) => {
      if (!uses("version", "name")) return {};
      const found = await probe(...options.commands.map((command) => ({ command, pattern: BANNER })));
      return { version: version(found), name: (found.llvm && names.llvm) ?? (found.gnu && names.gnu) };
    },
  });
}

export const c = compilerFamily(["cc", "gcc", "clang"], { gnu: "gcc", llvm: "clang" });
export const cpp = compilerFamily(["c++", "g++", "clang++"], { gnu: "g++", llvm: "clang++" });
export const fortran = compilerFamily(["gfortran", "flang", "flang-new"], { gnu: "gfortran", llvm: "flang" });

export const solidity = defineReader({
  options: { compiler: list(["solc"], "The compilers to try, in order") },
  read: async ({ context, options, uses, probe, version }) => {
    if (!uses("version")) return {};
    const common = {
      pattern: /^(?:Version: )?(?<version>\d[^\s+]*)/m,
      watched: [`${context.env.VIRTUAL_ENV ?? context.home}/.solc-select/global-version`],
    };
    const probes = options.compiler.map((compiler) => ({ ...common, command: [compiler, "--version"] }));
    return { version: version(await probe(...probes)) };
  },
});

export const odin = defineReader({
  options: { show_commit: flag(false, "Keep the commit after the version") },
  read: async ({ options, uses, probe, version }) => {
    const found = uses("version") ? await probe() : {};
    return { version: found.commit && options.show_commit ? `${found.version}:${found.commit}` : version(found) };
  },
});
