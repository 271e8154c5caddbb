// The rule of docs/architecture.md, "Knowing that nothing has changed": a kept result must know every file behind it.
import { expect, test } from "bun:test";
import { findSegment } from "../../segments/index.ts";
import { SOURCES } from "./imports.ts";

/** The ways to read by path without recording an input. Writes, and reads from an open descriptor, need no record. */
const UNRECORDED_READS = [
  /\bcalls(\.(stat|linkStat|realPath|isWritable|list|open|identityTest)\b|\[)/,
  /\b(readLink|resolveByLinks|fileSystemOf|unrecorded)\(|\bPORTABLE_CALLS\b/,
  /\b(readFile|readdir|l?stat|statfs|realpath|readlink|exists|access|open|opendir|glob|scan)Sync\b/,
  /"node:fs\/promises"|\bpromises\b.*"node:fs"|import (\* as )?\w+ from "node:fs"/,
  /\bBun\.(file|mmap|which)\(/,
];

/** The files and folders that may do so, by the reason that no result of theirs can go stale. */
const ALLOWED = {
  "it is files.ts, or what that is built on": [
    "src/system/files/linux-calls.ts",
    "src/system/files/platform-calls.ts",
    "src/system/files/files.ts",
    "src/system/files/inputs.ts",
    "src/system/files/file-calls.ts",
  ],
  "it records a stat of the file, or of its folder, first": [
    "src/context/listing.ts",
    "src/system/files/nearby-links.ts",
    "src/vcs/git/repository.ts",
    "src/vcs/pijul/channel.ts",
  ],
  "it lists its inputs, or adds a condition to them": [
    "src/system/files/stamp-reader.ts",
    "src/vcs/git/answers.ts",
    "src/vcs/git/tag.ts",
    "src/vcs/git/cache/",
    "src/vcs/git/index/",
    "src/vcs/git/keeper/",
    "src/vcs/git/watch/",
  ],
  "what it reads chooses how the work is done, and not the result": [
    "src/system/files/runtime-folder.ts",
    "src/vcs/git/monitor.ts",
    "src/vcs/git/run.ts",
  ],
  "no later prompt uses its result": [
    "segments/machine/disk-usage.ts",
    "segments/machine/readers/power.ts",
    "src/explain/",
    "src/import/",
    "src/setup/",
    "src/system/processes/process-facts.ts",
    "src/system/processes/shell-folder.ts",
    "src/vcs/git/fallback/task.ts",
    "src/wizard/",
  ],
};

const allowed = Object.values(ALLOWED).flat();
const readers = [...SOURCES]
  .filter(([, text]) => UNRECORDED_READS.some((read) => read.test(text)))
  .map(([file]) => file);

test("a file is read through files.ts, unless there is a listed reason not to", () => {
  expect(readers.filter((file) => !allowed.some((path) => file.startsWith(path)))).toEqual([]);
});

test("every listed exception is still needed", () => {
  expect(allowed.filter((path) => !readers.some((file) => file.startsWith(path)))).toEqual([]);
});

test.each(["disk_usage", "battery"])("%s, whose reads are not recorded, runs at every prompt", (name) => {
  expect(findSegment(name).dependsOn).toBeUndefined();
});
