import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { strftime } from "../../src/system/clock/strftime.ts";
import { localOffset } from "../../src/system/clock/zone.ts";
import { offsetInZoneFile } from "../../src/system/clock/zone-file.ts";
import { Sandbox } from "../support/sandbox.ts";

const BERLIN = "/usr/share/zoneinfo/Europe/Berlin";
const box = new Sandbox();
const now = Date.UTC(2024, 6, 4, 15, 6, 7, 80);

test.each([
  ["%c|%x|%X|%r", "2024 M07 4, Thu 20:36:07|2024 M07 4|20:36:07|8:36:07 PM"],
  ["%f %.f %3f %.6f %N %.1f", "08 .08 080 .080000 080000000 .0"],
  ["%Z %Q %:Q", "+05:30 +0530 +05:30"],
  ["%v %+", " 4-Jul-2024 2024-07-04T20:36:07.08+05:30"],
  ["%J %", "%J %"],
])("strftime %j", (pattern, expected) => {
  expect(strftime(pattern, now, { seconds: 19_800 })).toBe(expected);
});

test
  .skipIf(process.platform !== "linux")
  .each([
    "Europe/Berlin",
    "Europe/Dublin",
    "America/St_Johns",
    "America/Nuuk",
    "Australia/Lord_Howe",
    "Africa/Casablanca",
    "Asia/Kathmandu",
    "Pacific/Apia",
    BERLIN,
    "UTC",
    "<+0330>-3:30",
    "AAA3BBB,M10.1.0/0,M2.5.6/-1:30",
    "AAA-2BBB-4,J60,300/26",
  ])("agrees with GNU date in %s (Linux only)", (TZ) => {
  const pattern =
    "%A %a %B %b %h %C %D %d %e %F %G %g %H %I %j %k %l %M %m %P %p %q %R %S %s %T %U %u %V %W %w %Y %y %Z " +
    "%z %:z %::z %:::z %% %-d %_m %0e %^a %#p %#b %5j";
  const anyTime = fc.sample(fc.integer({ min: 100_000_000, max: 4_000_000_000 }), 150);
  // Both sides of every change of offset in one year from the table, and one from the rule.
  const changes = [2024, 2060].flatMap((year) =>
    Array.from({ length: 366 }, (_, day) => Date.UTC(year, 0, day))
      .filter((day) => localOffset({ TZ }, day).seconds !== localOffset({ TZ }, day + 86_400_000).seconds)
      .flatMap((day) => Array.from({ length: 98 }, (_, step) => day / 1000 + (step >> 1) * 1800 - (step % 2))),
  );
  const newYears = [2020, 2021, 2023, 2025].map((year) => Date.UTC(year, 0, 1, 12) / 1000);
  const seconds = [...anyTime, ...changes, ...newYears];
  const input = seconds.map((second) => `@${second}`).join("\n");
  const expected = box.run(["date", "-f", "-", `+${pattern}`], { env: { TZ }, input }).stdout;
  const ours = seconds.map((second) => strftime(pattern, second * 1000, localOffset({ TZ }, second * 1000)));
  expect(ours).toEqual(expected.trimEnd().split("\n"));
});

test("a zone file is known by the name that its link leads to", () => {
  box.sh(`ln -s ${BERLIN} localtime`);
  expect(strftime("%Q %Z", now, localOffset({ TZ: box.path("localtime") }, now))).toBe("Europe/Berlin CEST");
});

test("a damaged zone file gives an offset or nothing", () => {
  const whole = readFileSync(BERLIN);
  const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 40 });
  fc.assert(
    fc.property(damage, fc.nat(whole.length * 2), (bytes, length) => {
      const file = Buffer.from(whole);
      for (const [at, byte] of bytes) file[at] = byte;
      expect(Number.isInteger(offsetInZoneFile(file.subarray(0, length), now)?.seconds ?? 0)).toBe(true);
    }),
    { numRuns: 500 },
  );
});

test("any TZ and any pattern give text, and text with no directive stays as it is", () => {
  fc.assert(
    fc.property(fc.string(), fc.string({ unit: fc.constantFrom(..."%%%-_^#.:39fzcYé ") }), (TZ, pattern) => {
      const offset = localOffset({ TZ }, now);
      expect(strftime(pattern, now, offset)).not.toMatch(/undefined|NaN/);
      expect(strftime(pattern.replaceAll("%", "%%"), now, offset)).toBe(pattern);
    }),
  );
});
