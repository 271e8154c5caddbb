import { expect, test } from "bun:test";
import { Cache } from "../../src/context/cache.ts";
import { FileCache } from "../../src/system/files/file-cache.ts";
import { readText, stat } from "../../src/system/files/files.ts";
import { hasSettled, Inputs } from "../../src/system/files/inputs.ts";
import { record, recordAcrossAwaits } from "../../src/system/files/recording.ts";
import { Sandbox, until } from "../support/sandbox.ts";

async function write(box: Sandbox, name: string, text: string) {
  box.files({ [name]: text });
  await until(() => hasSettled(stat(box.path(name))));
}

test("a value made from a kept value depends on that one's files", async () => {
  const box = new Sandbox();
  const [inner, outer] = [new FileCache(4), new FileCache(4)];
  const computed = [];
  const read = (name) => inner.get(name, () => computed.push(name) && readText(box.path(name)));
  const both = () => outer.get("", () => computed.push("both") && `${read("a")} ${read("b")}`);
  await write(box, "a", "1");
  read("a");
  expect([both(), both()]).toEqual(["1 undefined", "1 undefined"]);
  await write(box, "a", "2");
  expect(both()).toBe("2 undefined");
  await write(box, "b", "3");
  expect([both(), both()]).toEqual(["2 3", "2 3"]);
  expect(computed).toEqual(["a", "both", "b", "both", "a", "both", "b"]);
});

test("a file read within a tick of being written proves nothing, however long ago that was", async () => {
  const box = new Sandbox();
  await write(box, "a", "1");
  const found = stat(box.path("a"));
  const holdsIfReadAt = (time) => {
    const inputs = new Inputs();
    inputs.addStats("stat", box.path("a"), found, time);
    return inputs.hold();
  };
  expect([holdsIfReadAt(found.ctimeMs + 1), holdsIfReadAt(Date.now())]).toEqual([false, true]);
});

test("the cache on disk keeps a value by the same rule", async () => {
  const box = new Sandbox();
  let runs = 0;
  const get = () =>
    new Cache(box.env).byFiles(
      "key",
      () => `${readText(box.path("a"))} in run ${++runs}`,
      () => true,
    );
  expect([get(), get()]).toEqual(["undefined in run 1", "undefined in run 1"]);
  await write(box, "a", "new");
  expect([get(), get()]).toEqual(["new in run 2", "new in run 2"]);
});

test("work that takes turns with other work keeps its own inputs", async () => {
  recordAcrossAwaits();
  const box = new Sandbox();
  const inputs = { a: new Inputs(), b: new Inputs() };
  const readLater = (name) => new Promise(setImmediate).then(() => readText(box.path(name)));
  await Promise.all(["a", "b"].map((name) => record(inputs[name], () => readLater(name))));
  box.files({ a: "" });
  expect([inputs.a.hold(), inputs.b.hold()]).toEqual([false, true]);
});
