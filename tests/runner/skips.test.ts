// The runner's verdict on real runs of `bun test`.
import { expect, test } from "bun:test";
import { reportOn } from "../../scripts/test/report.ts";
import { THIS_MACHINE } from "../../scripts/test/setting.ts";
import { Sandbox } from "../support/sandbox.ts";

function verdict(source: string, setting = {}) {
  const box = new Sandbox().files({ "a.test.ts": `test("passes", () => {}); ${source}` });
  const { code, stdout, stderr } = box.run([process.execPath, "test", "./a.test.ts"]);
  const run = { output: stdout + stderr, code, fellSilent: false, seconds: 0 };
  return reportOn("a.test.ts", run, { ...THIS_MACHINE, platform: "linux", ...setting });
}

test.each([
  ['test.skip("x", () => {})', {}, 1, 0],
  ['test.todo("x")', {}, 1, 0],
  ['test.skip("x (needs jj)", () => {})', {}, 0, 1],
  ['test.skip("x (needs jj)", () => {})', { hasNewerTools: true }, 1, 0],
  ['test.skip("x (Linux only)", () => {})', {}, 1, 0],
  ['describe.skip("x (Linux only)", () => test("y", () => {}))', { platform: "darwin" }, 0, 1],
  ['for (let n = 0; n < 40; n++) test("y", () => {}); test.skip("x (macOS only)", () => {})', {}, 0, 1],
  ['test.skip("x (macOS only)", () => {}); test("y", () => expect(1).toBe(2))', {}, 1, 1],
])("%s with %j: %d failed, %d skipped", (source, setting, failed, skipped) => {
  expect(verdict(source, setting)).toMatchObject({ failed, skipped });
});

test("a refused skip is named, with what to do", () => {
  expect(verdict('test.skip("lazy", () => {})').text).toMatch(/^FAILED.*\(skip\) lazy\n.*system-packages\.ts/s);
});
