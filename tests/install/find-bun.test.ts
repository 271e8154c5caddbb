import { expect, test } from "bun:test";
import { chmodSync, symlinkSync } from "node:fs";
import { findBun } from "../../scripts/find-bun.mjs";
import { Sandbox } from "../support/sandbox.ts";

const PACKAGED = "node_modules/@oven/bun-linux-x64/bin/bun";

function packagedAs(script: string) {
  const manifest = JSON.stringify({ devDependencies: { bun: Bun.version } });
  const box = new Sandbox().files({ "package.json": manifest, [PACKAGED]: script });
  chmodSync(box.path(PACKAGED), 0o755);
  return box;
}

test.each([
  ["#!/bin/sh\necho 'Error loading shared library libstdc++.so.6' >&2; exit 127", "shared library libstdc++.so.6"],
  ["#!/bin/sh\necho 'dyld: Symbol not found' >&2; ulimit -c 0; kill -ABRT $$", "dyld: Symbol not found"],
  ["#!/no/such/ld-linux.so.2\n", "lacks the loader"],
])("says why %j does not run, and does not blame the processor", (script, words) => {
  const { complaint } = findBun(packagedAs(script).directory, "");
  expect(complaint).toContain(words);
  expect(complaint).not.toContain("SSE4.2");
});

test("an illegal instruction points to the processor", () => {
  expect(findBun(packagedAs("#!/bin/sh\nulimit -c 0; kill -ILL $$").directory, "").complaint).toMatch(
    /SIGILL.*SSE4\.2/,
  );
});

test("the system's Bun serves, unless it is too old", () => {
  const box = packagedAs("#!/no/such/loader\n").tool("bun", "echo 1.2.10").files({ "system/": "" });
  expect(findBun(box.directory, box.bin).complaint).toContain("it is version 1.2.10");
  symlinkSync(process.execPath, box.path("system/bun"));
  expect(findBun(box.directory, `${box.bin}:${box.path("system")}`)).toEqual({ bun: box.path("system/bun") });
});

test("the packaged Bun comes first", () => {
  const box = packagedAs(`#!/bin/sh\necho ${Bun.version}`).tool("bun", "echo 99.0.0");
  expect(findBun(box.directory, box.bin)).toEqual({ bun: box.path(PACKAGED) });
});
