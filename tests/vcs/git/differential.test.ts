import { describe, expect, test } from "bun:test";
import { Resident } from "../../support/resident.ts";
import type { Sandbox } from "../../support/sandbox.ts";
import { Operations } from "./operations.ts";
import { CONFIG, FORMAT, promptByGit, stateByGit } from "./oracle.ts";
import { hasReftable, makeShape, SHAPES } from "./shapes.ts";

const SEED = Number(process.env.TEST_SEED ?? 1);
/** Multiplies the steps, for a soak. */
const SCALE = Number(process.env.TEST_SCALE ?? 1);
const TIMEOUT = 300_000 * SCALE;

async function compare(box: Sandbox, name: string, steps: number, gitPercent: number, draw: () => Promise<string>) {
  const operations = new Operations(box, Bun.hash.crc32(`${SEED} ${name}`));
  let state = stateByGit(box);
  for (let step = 0; step < steps * SCALE; step++) {
    const ranGit = step > 0 && operations.step(gitPercent);
    const actual = await draw();
    let expected: string;
    try {
      if (ranGit) state = stateByGit(box);
      expected = promptByGit(box, state);
    } catch {
      // A submodule moved by hand is enough to make git itself fail.
      expect(actual).toContain("⌀");
      box.sh("find . -mindepth 2 -name .git -prune -exec rm -rf {} +");
      state = stateByGit(box);
      continue;
    }
    expect(actual, `step ${step}, after:\n${operations.log.slice(-8).join("\n")}`).toBe(expected);
  }
}

describe.each(Object.keys(SHAPES))("says what git status says in %s", (shape) => {
  const check = test.skipIf(shape === "reftable" && !hasReftable);
  const need = shape === "reftable" ? " (needs newer git)" : "";

  check(
    `one-shot${need}`,
    async () => {
      const box = makeShape(shape, CONFIG);
      await compare(box, `once ${shape}`, 5, 60, () => box.render(FORMAT));
    },
    TIMEOUT,
  );

  check(
    `through the resident${need}`,
    async () => {
      const box = makeShape(shape, `format = "${FORMAT}"\nadd_newline = false\n${CONFIG}`);
      await using resident = new Resident(box);
      const steps = shape === "a clone" ? 400 : shape === "submodules" ? 60 : 20;
      let count = 0;
      await compare(box, shape, steps, 10, async () => {
        const text = await resident.settled();
        // Idle prompts bring it to rest, so that the next step also meets a resident that would reuse its answer.
        for (let idle = ++count % 4 ? 0 : 3; idle > 0; idle--) expect(await resident.settled()).toBe(text);
        return text;
      });
    },
    TIMEOUT,
  );
});
