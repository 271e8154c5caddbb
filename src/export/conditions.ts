// The conditions that several segments share, as shell tests.
import type { CommonOptions } from "../../config/common-options.ts";
import type { Detection } from "../context/listing.ts";
import { ALL_MARKERS } from "../vcs/discover.ts";
import { OUT, type Test, variable, type Word } from "./code.ts";
import type { Program } from "./program.ts";
import { type ScriptValue, scriptData } from "./script-value.ts";

export const CHECKOUT_MARKERS = { git: [".git"], ...ALL_MARKERS } as const;

/** A glob as a regex that POSIX and PCRE read alike. */
function globRegex(glob: string): string {
  let depth = 0;
  return glob.replace(/\\.|\*\*\/?|\[[!^]?[^\]]+\]|[*?{},.+^$()|[\]]/g, (token) => {
    if (token.startsWith("**")) return token.endsWith("/") ? "(.*/)?" : ".*";
    if (token.length > 2) return token.replace("[!", "[^");
    if (token === "*" || token === "?") return token === "*" ? "[^/]*" : "[^/]";
    if ((token === "{" && glob.includes("}")) || (token === "}" && depth > 0)) {
      depth += token === "{" ? 1 : -1;
      return token === "{" ? "(" : ")";
    }
    if (token === ",") return depth > 0 ? "|" : ",";
    const literal = token.at(-1) ?? "";
    return /[\\^]/.test(literal) ? `\\${literal}` : `[${literal}]`;
  });
}

export function testInFolders(program: Program, globs: readonly string[]): Test {
  const folders = globs.map((glob) => globRegex(glob.replace(/\/(\*\*)?$/, "")));
  return folders.length > 0 && program.call("is_in", `^(${folders.join("|")})(/|$)`);
}

export function testFolderAllowed(program: Program, { only_in, not_in }: CommonOptions): Test {
  return program.all(
    only_in.length === 0 || testInFolders(program, only_in),
    program.not(testInFolders(program, not_in)),
  );
}

export function testNameMatches(program: Program, name: Word, globs: readonly string[]): Test {
  return globs.length > 0 && program.call("matches", name, `^(${globs.map(globRegex).join("|")})$`);
}

export interface DetectionTests {
  found: Test;
  vetoed: Test;
  /** Whether the list has any name to find, and not only names that veto. */
  asked: boolean;
}

function testNames(program: Program, names: readonly string[], has: (name: string) => Test): DetectionTests {
  const wanted = names.filter((name) => !name.startsWith("!"));
  const vetoes = names.filter((name) => name.startsWith("!")).map((name) => has(name.slice(1)));
  return { found: program.any(...wanted.map(has)), vetoed: program.any(...vetoes), asked: wanted.length > 0 };
}

export function testVariables(program: Program, names: readonly string[]): DetectionTests {
  return testNames(program, names, (name) => program.isSet(name));
}

export function testAllowedByVariables(program: Program, names: readonly string[]): Test {
  const { found, vetoed, asked } = testVariables(program, names);
  return program.all(program.not(vetoed), !asked || found);
}

export function testDetectedFiles(program: Program, options: Detection): Test {
  const detections = [
    testNames(program, options.detect_files, (name) => program.test("-f", `./${name}`)),
    testNames(program, options.detect_extensions, (name) => program.call("has_extension", name)),
    testNames(program, options.detect_folders, (name) => program.test("-d", `./${name}`)),
  ];
  const [found, vetoed] = [detections.map((each) => each.found), detections.map((each) => each.vetoed)];
  return program.all(program.any(...found), program.not(program.any(...vetoed)));
}

export function testRootUser(program: Program): Test {
  return program.test(variable("EUID"), "=", 0);
}

export function aliasOrName(program: Program, name: Word, aliases: Readonly<Record<string, string>>): ScriptValue {
  const pairs = Object.entries(aliases).flat();
  return pairs.length > 0 ? scriptData(OUT, program.call("lookup", name, ...pairs)) : scriptData(name);
}
