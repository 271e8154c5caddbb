import { expect, test } from "bun:test";
import { readdirSync, statSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { Cache } from "../../src/context/cache.ts";
import { Sandbox } from "../support/sandbox.ts";

test("keeps values privately, and never their keys", () => {
  const box = new Sandbox();
  const cache = new Cache(box.env);
  cache.write("token=secret", { a: 1 });
  expect(cache.read("token=secret")?.value).toEqual({ a: 1 });
  const folder = box.path("~/.cache/prompt");
  expect([folder, `${folder}/${readdirSync(folder)[0]}`].map((path) => statSync(path).mode & 0o777)).toEqual([
    0o700, 0o600,
  ]);
  expect(box.sh("grep -r secret ~/.cache || :")).toBe("");
});

test.each(["s/.$//", 's/"version":/"version":9/', "s/kept/lost/", "s/.*/null/"])(
  "an entry damaged by %s is a miss",
  (edit) => {
    const box = new Sandbox();
    new Cache(box.env).write("key", "kept");
    box.sh(`sed -i.old '${edit}' ~/.cache/prompt/*`);
    expect(new Cache(box.env).read("key")).toBeUndefined();
  },
);

test("is bounded", () => {
  const box = new Sandbox();
  const cache = new Cache(box.env);
  for (let count = 0; count < 1100; count++) cache.write(`key ${count}`, count);
  expect(readdirSync(box.path("~/.cache/prompt")).length).toBeLessThanOrEqual(1000);
  expect(cache.read("key 1099")?.value).toBe(1099);
  expect(cache.write("huge", "x".repeat(300_000))).toBe(false);
});

test("the folders made for commands count towards the bound", () => {
  const box = new Sandbox();
  const cache = new Cache(box.env);
  for (let count = 0; count < 1010; count++) cache.folderWith({ pin: String(count) });
  expect(readdirSync(box.path("~/.cache/prompt")).length).toBeLessThanOrEqual(1000);
});

test("does without a home, and ignores a relative one", () => {
  for (const env of [{}, { HOME: "here", XDG_CACHE_HOME: "there" }]) expect(new Cache(env).write("key", 1)).toBe(false);
});

test("a lock has one holder, and lapses", () => {
  const cache = new Cache(new Sandbox().env);
  const release = cache.lock("key", 60_000);
  expect(cache.lock("key", 60_000)).toBeUndefined();
  release?.();
  expect(cache.lock("key", 60_000)).toBeFunction();
  expect(cache.lock("key", -1)).toBeFunction();
});

const isRoot = process.getuid?.() === 0;

test.skipIf(!isRoot)("root neither writes nor trusts a user's cache (needs root)", () => {
  const box = new Sandbox();
  box.sh("chown 12345 ~");
  expect(new Cache(box.env).write("key", 1)).toBe(false);
  expect(box.sh("ls -A ~")).not.toContain(".cache");
  box.sh("chown 0 ~");
  new Cache(box.env).write("key", 1);
  box.sh("chown -R 12345 ~/.cache");
  expect([new Cache(box.env).read("key"), new Cache(box.env).write("other", 1)]).toEqual([undefined, false]);
});

test("a full disk leaves the old value and no scraps", () => {
  const box = new Sandbox(
    'format = "$custom"\n[custom.a]\nwhen = true\nshell = ["sh"]\ncommand = "echo $WORD"\ntimeout = 60000',
  );
  const print = (limit: string, WORD: string) =>
    box.sh(`trap '' XFSZ; ulimit -f ${limit}; WORD=${WORD} ${EXECUTABLE} print --wait --shell plain | cat`);
  print("unlimited", "old");
  expect(print("0", "new")).toBe("\nnew ");
  expect(box.sh("cat ~/.cache/prompt/*")).toMatch(/^\{[^\n]*old[^\n]*\}$/);
  expect(readdirSync(box.path("~/.cache/prompt"))).toHaveLength(1);
});
