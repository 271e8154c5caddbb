import { expect, test } from "bun:test";
import { pathBytes } from "../../src/system/files/path-bytes.ts";
import {
  agreesWithPortable,
  nativeReader,
  portableReader,
  STAMP_LENGTH,
  type StampReader,
} from "../../src/system/files/stamp-reader.ts";
import { Sandbox } from "../support/sandbox.ts";

function stampsBy(reader: StampReader, folder: string, names: string[]) {
  return names.map((name) => {
    const [bytes, stamp] = [pathBytes(`${folder}\0${name}\0`), new Float64Array(STAMP_LENGTH)];
    reader.enter(bytes, 0);
    const isFound = reader.read(bytes.indexOf(0) + 1, stamp);
    reader.leave();
    return isFound && [...stamp].map((value) => Math.round(value * 100));
  });
}

test("the system's own calls give the stamps that the portable ones do", () => {
  const box = new Sandbox().files({ file: "text", "日本/": "" });
  box.sh("ln -s gone link; mkfifo fifo; touch -t 196001010000 old; dd if=/dev/null of=huge bs=1 seek=5000000000");
  const names = [".", "file", "日本", "link", "fifo", "old", "huge", "gone"];
  for (const folder of [box.directory, box.path("gone"), box.path("fifo")])
    expect(stampsBy(nativeReader(), folder, names)).toEqual(stampsBy(portableReader(), folder, names));
  expect(stampsBy(nativeReader(), box.directory, names).filter(Boolean)).toHaveLength(names.length - 1);
});

test("a reader passes its check only if every field is right", () => {
  const reader = nativeReader();
  const spoilt = (field: number): StampReader => ({
    ...reader,
    read: (name, stamp) => reader.read(name, stamp) && ++stamp[field] > 0,
  });
  const wrong = [
    { ...reader, read: () => false },
    ...Array.from({ length: STAMP_LENGTH }, (_, field) => spoilt(field)),
  ];
  expect([agreesWithPortable(reader), wrong.some(agreesWithPortable)]).toEqual([true, false]);
});
