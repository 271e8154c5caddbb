import { expect, test } from "bun:test";
import { GATED, gatedAfter, withPrompt } from "../shell/fixtures.ts";
import { plain, Resident } from "../support/resident.ts";
import { until } from "../support/sandbox.ts";

const DIM = "\x1b[2m";

test("a late segment shows nothing, then its value, then that value dimmed while overdue, but not elsewhere", async () => {
  const box = withPrompt("${custom.gated}", GATED);
  await using resident = new Resident(box);
  expect(await resident.prompt()).toMatchObject({ left: "> ", more: "1" });
  box.files({ "~/gate": "one" });
  expect(await resident.next()).toMatchObject({ left: "one > ", more: "" });

  let reply = await resident.prompt();
  expect(plain(reply.left)).toBe("one > ");
  if (!reply.left.includes(DIM)) reply = await resident.next();
  expect(reply.left).toStartWith(`%{${DIM}%}one`);
  box.files({ "~/gate": "two" });
  expect((await resident.next()).left).toBe("two > ");

  box.cd("other");
  expect((await resident.prompt()).left).toBe("> ");
});

test("the same work runs one at a time, and only the latest waiting request gets its turn", async () => {
  const box = withPrompt("${custom.gated}", gatedAfter("echo $STEP >>~/runs"));
  await using resident = new Resident(box);
  for (const step of ["1", "2", "3", "4"]) {
    box.env.STEP = step;
    await resident.prompt();
    await until(() => box.sh("cat ~/runs 2>/dev/null || :"));
  }
  expect(box.sh("cat ~/runs")).toBe("1\n");
  box.files({ "~/gate": "old" });
  await until(() => box.sh("cat ~/runs") === "1\n4\n");
  box.files({ "~/gate": "new" });
  let reply = await resident.next();
  while (reply.more) reply = await resident.next();
  expect(reply.left).toBe("new > ");
});

test("a config with a syntax error leaves the last good one, and names the line", async () => {
  const box = withPrompt("good");
  await using resident = new Resident(box);
  expect(await resident.settled()).toBe("good> ");
  box.config('\nformat = "unfinished');
  expect(await resident.prompt()).toMatchObject({ left: "good> ", problem: expect.stringContaining("config.toml:2") });
});
