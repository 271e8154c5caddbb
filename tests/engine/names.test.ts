// A segment's name is only a name: nothing reads it as a format, or guesses from it what the segment is.
import { expect, test } from "bun:test";
import fc from "fast-check";
import { FAMILIES, findSegment, segmentNames } from "../../segments/index.ts";
import { draw, word } from "../layout/support.ts";
import { Sandbox, until } from "../support/sandbox.ts";

const ODD = '[custom."build (ci)"]\nwhen = true\nformat = "$output "\n';

test("a name that no format can spell survives a line that overflows", async () => {
  const box = new Sandbox(`format = "$directory$custom>"\ninput_room = 0\n${ODD}command = "echo a-long-answer"`);
  expect((await draw(box, { width: 80 })).left).toBe("~/project a-long-answer >");
  expect((await draw(box, { width: 16 })).left).toBe("~/project … >");
});

test("such a name works in module, explain and the process that finishes late work", async () => {
  const box = new Sandbox(`format = "$custom>"\ncommand_timeout = 20000\n${ODD}command = "sleep 0.2; echo built"`);
  await until(() => box.prompt(["print", "--shell=plain"]).stdout.includes("built"));
  expect(box.prompt(["module", "custom.build (ci)", "--wait", "--shell=plain"]).stdout).toBe("built ");
  expect(box.prompt(["explain", "custom.build (ci)"]).stdout).toContain("built");
});

test("a segment's name changes nothing in how a line is fitted", async () => {
  const box = new Sandbox();
  const drawAs = async (name: string, width: number) => {
    const words = word("a", "alpha-alpha-alpha") + word(JSON.stringify(name), "a-value-of-thirty-cells-or-so");
    box.config(`format = "$env_var>"\ninput_room = 0\n${words}`);
    return (await draw(box, { width })).left;
  };
  const pieces = fc.constantFrom(..."$[](){}\\ .é", "_status", "_state", "_branch", "character");
  const names = fc.string({ unit: pieces, minLength: 1, maxLength: 3 }).map((end) => `x${end}`);
  await fc.assert(
    fc.asyncProperty(names, fc.integer({ min: 10, max: 50 }), async (name, width) => {
      expect(await drawAs(name, width)).toBe(await drawAs("x", width));
    }),
    {
      numRuns: 40,
      examples: [
        ["build_status", 40],
        ["my_branch", 40],
      ],
    },
  );
});

test("in ASCII, the icon of a segment that is only named like a branch becomes its name", async () => {
  const table = '[env_var.my_branch]\ndefault = "x"\nsymbol = "🦀 "\nformat = "$symbol$env_value"';
  expect((await draw(new Sandbox(`format = "$env_var"\ncharset = "ascii"\n${table}`))).left).toBe("my_branch x");
});

test("FAMILIES lists the segments that declare `family`", () => {
  expect(segmentNames().filter((name) => findSegment(name).family)).toEqual([...FAMILIES]);
});
