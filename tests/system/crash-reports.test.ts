// Bun uploads a crash by running curl. Here its address is on the loopback interface, and curl only leaves a mark.
import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { Sandbox } from "../support/sandbox.ts";

const ASKING = { BUN_CRASH_REPORT_URL: "http://127.0.0.1:1", BUN_ENABLE_CRASH_REPORTING: "1" };
/** A segment's command crashes the process that started it. */
const CRASH = "kill -SEGV $PPID";

function crash(...command: string[]) {
  const box = new Sandbox(
    `command_timeout = 30000\n[custom.a]\nwhen = true\nshell = "sh"\ncommand = '${CRASH}; sleep 1'`,
  );
  box.tool("curl", "touch ~/uploaded");
  // curl inherits the standard error, so this returns only once it has ended.
  const { stderr } = box.run(["sh", "-c", 'ulimit -c 0; "$@"', "sh", ...command], { env: ASKING });
  return { crashed: stderr.includes("Segmentation fault at"), uploaded: existsSync(box.path("~/uploaded")) };
}

test("a crash that Bun alone would upload is not uploaded", () => {
  const inBun = `await Bun.spawn(["sh", "-c", ${JSON.stringify(`${CRASH}; sleep 1`)}]).exited`;
  expect(crash(process.execPath, "-e", inBun)).toEqual({ crashed: true, uploaded: true });
  expect(crash(EXECUTABLE, "module", "custom.a", "--wait")).toEqual({ crashed: true, uploaded: false });
});

test.each([
  [ASKING, "http://127.0.0.1:1 1"],
  [{ BUN_ENABLE_CRASH_REPORTING: "0" }, "unset 0"],
  [{}, "unset unset"],
])("the user's commands get the user's own variables: %j", (env, wanted) => {
  const command = "echo ${BUN_CRASH_REPORT_URL-unset} ${BUN_ENABLE_CRASH_REPORTING-unset}";
  const box = new Sandbox(`command_timeout = 30000\n[custom.a]\nwhen = true\nshell = "sh"\ncommand = '${command}'`);
  expect(box.prompt(["module", "custom.a", "--wait", "--shell=plain"], { env }).stdout.trim()).toBe(wanted);
});
