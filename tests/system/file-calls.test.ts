import { describe, expect, test } from "bun:test";
import { writeFileSync } from "node:fs";
import nodePath from "node:path";
import fc from "fast-check";
import { type FileCalls, PORTABLE_CALLS } from "../../src/system/files/file-calls.ts";
import { linuxCalls } from "../../src/system/files/linux-calls.ts";
import { ancestors, basename, dirname, join, resolve } from "../../src/system/files/paths.ts";
import { libc } from "../../src/system/libc.ts";
import { Sandbox } from "../support/sandbox.ts";

test("paths agree with node:path", () => {
  const path = fc.string({ unit: fc.constantFrom("/", "/", ".", "a", "é"), maxLength: 7 });
  fc.assert(
    fc.property(fc.array(path, { minLength: 1, maxLength: 3 }), (parts) => {
      const [first] = parts;
      expect([dirname(first), basename(first), join(...parts), resolve(...parts)]).toEqual([
        nodePath.dirname(first),
        nodePath.basename(first),
        nodePath.join(...parts),
        nodePath.resolve(...parts),
      ]);
    }),
    { numRuns: 5000 },
  );
});

test("the ancestors of a path are what dirname gives, again and again", () => {
  const path = fc.string({ unit: fc.constantFrom("/", "/", ".", "a", "é"), maxLength: 9 });
  fc.assert(
    fc.property(path, (below) => {
      const expected = [`/${below}`];
      for (let at = expected[0]; nodePath.dirname(at) !== at; at = nodePath.dirname(at))
        expected.push(nodePath.dirname(at));
      expect(ancestors(`/${below}`)).toEqual(expected);
    }),
    { numRuns: 2000 },
  );
});

test("a function that the C library lacks gives nothing", () => {
  expect(libc({ no_such_function: { returns: "i32" } })).toBeUndefined();
});

const direct = process.platform === "linux" ? linuxCalls() : undefined;

describe.skipIf(!direct)("the direct calls agree with node:fs (Linux only)", () => {
  const box = new Sandbox().files({
    file: "text",
    "日本/": "",
    ...Object.fromEntries(Array.from({ length: 900 }, (_, at) => [`many/${at}`, ""])),
  });
  box.sh(
    "ln -s file link; ln -s gone broken; ln -s loop loop; mkfifo fifo; touch -t 196001010000 old; dd if=/dev/null of=huge bs=1 seek=5000000000",
  );
  writeFileSync(Buffer.concat([Buffer.from(box.path("bytes")), Buffer.from([0xff])]), "");
  const names = [
    ".",
    "file",
    "日本",
    "many",
    "link",
    "broken",
    "loop",
    "fifo",
    "old",
    "huge",
    "gone",
    "file/below",
    "file\0cut",
    `${"./".repeat(3000)}file`,
  ];
  const kind = (found) => found && [found.name, found.isFile(), found.isDirectory(), found.isSymbolicLink()];
  const fields = (found) =>
    found && [
      kind(found),
      found.ino,
      found.mode,
      found.nlink,
      found.uid,
      found.gid,
      found.size,
      Math.round(found.mtimeMs),
      Math.round(found.ctimeMs),
    ];

  test.each(["", "/dev/null", ...names.map((name) => `${box.directory}/${name}`)])("path %#", (path) => {
    const answers = (calls: FileCalls) => [
      fields(calls.stat(path)),
      fields(calls.linkStat(path)),
      calls.realPath(path || "\0"),
      calls.isWritable(path),
      calls.list(path)?.map(kind).sort(),
    ];
    expect(answers(direct)).toEqual(answers(PORTABLE_CALLS));
  });

  test.each(["stat", "linkStat"] as const)("a test of what %s gave holds until the file is another", (call) => {
    for (const calls of [direct, PORTABLE_CALLS]) {
      const testOf = (path: string) => calls.identityTest(call, path, calls[call](path));
      expect(names.filter((name) => !testOf(`${box.directory}/${name}`)())).toEqual([]);
      const own = new Sandbox().files({ grown: "", replaced: "", removed: "", target: "" });
      own.sh("ln -s target link");
      const tests = ["grown", "replaced", "removed", "made", "link"].map((name) => testOf(own.path(name)));
      own.sh("echo >>grown; : >made; : >other; mv other replaced; rm removed; echo >>target");
      expect(tests.map((holds) => holds())).toEqual([false, false, false, false, call === "linkStat"]);
    }
  });

  test("a file whose mtime alone differs is another, as where ctime stands still", () => {
    for (const calls of [direct, PORTABLE_CALLS]) {
      const found = calls.stat(box.path("file"));
      expect(calls.identityTest("stat", box.path("file"), { ...found })()).toBe(true);
      expect(calls.identityTest("stat", box.path("file"), { ...found, mtimeMs: found.mtimeMs - 1 })()).toBe(false);
    }
  });

  test("reading", () => {
    for (const calls of [direct, PORTABLE_CALLS]) {
      const descriptor = calls.open(box.path("link"));
      const buffer = Buffer.alloc(9);
      expect([
        calls.descriptorStat(descriptor).size,
        calls.read(descriptor, buffer),
        calls.read(descriptor, buffer),
      ]).toEqual([4, 4, 0]);
      calls.close(descriptor);
      expect([buffer.toString("utf8", 0, 4), calls.open(box.path("gone"))]).toEqual(["text", undefined]);
    }
  });
});
