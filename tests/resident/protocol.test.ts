import { expect, test } from "bun:test";
import fc from "fast-check";
import { parseExports } from "../../src/resident/bash-exports.ts";
import { MessageReader, serializeReply } from "../../src/resident/protocol.ts";
import { plain, Resident } from "../support/resident.ts";
import { Sandbox } from "../support/sandbox.ts";

const value = fc.string({ unit: "binary" }).map((text) => text.replaceAll("\0", ""));

test("a message survives any chunking, and any rubbish before it", () => {
  const rubbish = fc.oneof(fc.uint8Array(), fc.constant(Buffer.from("@prompt\0status=cut sh")));
  fc.assert(
    fc.property(rubbish, value, fc.integer({ min: 1, max: 40 }), (before, text, size) => {
      const bytes = Buffer.concat([before, Buffer.from(`\0@prompt\0directory=${text}\0@end\0`)]);
      const reader = new MessageReader();
      const messages = [];
      for (let at = 0; at < bytes.length; at += size) messages.push(...reader.read(bytes.subarray(at, at + size)));
      expect(messages).toEqual([{ verb: "prompt", fields: new Map([["directory", text]]) }]);
    }),
  );
});

test("an endless message is dropped, and the next is read", () => {
  const reader = new MessageReader();
  reader.read(Buffer.from("@prompt\0big="));
  for (let count = 0; count < 20; count++) reader.read(Buffer.alloc(1024 * 1024, "x"));
  expect(reader.read(Buffer.from("\0@end\0@ping\0@end\0")).map((message) => message.verb)).toEqual(["ping"]);
});

test("the verb that older scripts send for finish and cancel is still understood", () => {
  const messages = new MessageReader().read(Buffer.from("@rest\0final=1\0id=2\0@end\0@rest\0@end\0"));
  expect(messages.map((message) => message.verb)).toEqual(["finish", "cancel"]);
  expect(messages[0].fields.get("id")).toBe("2");
});

test("no value can add a field to a reply", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom("a", "\0", "\x1f") }), (left) => {
      expect(serializeReply({ left }).split(/[\0\x1f]/)).toHaveLength(3);
    }),
  );
});

test.each(["C", "C.UTF-8"])("bash's list of exports is read back exactly in the locale %s", (locale) => {
  const tricky = ['a\ndeclare -x INJECTED="1"', "\\", "'\"$`", "\x1b\t\x7f", "日本\n"];
  const env = Object.fromEntries([...tricky, ...fc.sample(value, 200)].map((text, at) => [`V${at}`, text]));
  for (const flags of [[], ["--posix"]]) {
    const read = parseExports(
      new Sandbox().run(["bash", ...flags, "-c", "export -p"], { env: { ...env, LC_ALL: locale } }).stdout,
    );
    expect({ ...read }).toMatchObject(env);
    expect(read.INJECTED).toBeUndefined();
  }
});

test("the resident answers after any bytes and any field values", async () => {
  const box = new Sandbox("format = '$directory$fill$status$jobs$cmd_duration ok'\nstatus.disabled = false");
  await using resident = new Resident(box);
  const odd = fc.oneof(value, fc.constantFrom("-1", "1e99", "99999999999999", "NaN", ""));
  const keys = fc.constantFrom(
    "directory",
    "status",
    "pipestatus",
    "duration",
    "jobs",
    "width",
    "indent",
    "keymap",
    "empty",
    "stack",
  );
  for (const [bytes, fields] of fc.sample(fc.tuple(fc.uint8Array(), fc.dictionary(keys, odd)), 150)) {
    resident.send(Buffer.concat([bytes, Buffer.from("\0@revise\0@end\0")]));
    expect((await resident.prompt(fields)).left).toBeString();
  }
  expect(plain((await resident.prompt()).left)).toEndWith(" ok");
});
