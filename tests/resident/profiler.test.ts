import { expect, test } from "bun:test";
import { GATED, SHELLS, withPrompt } from "../shell/fixtures.ts";
import { Resident } from "../support/resident.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();

test.each(SHELLS)("in %s, the profiler prints a line above each prompt", async (shell) => {
  const terminal = Terminal.shell(withPrompt("$directory", "profiler = true"), shell);
  const line = String.raw`prompt [\d.]+ ms: .+\n.*project >`;
  await terminal.shows(new RegExp(`${line}$`));
  terminal.enter("");
  terminal.enter("");
  await terminal.shows(new RegExp(`(${line}\\s*){3}$`));
});

test("it names a segment that is late", async () => {
  const box = withPrompt("${custom.gated}", `profiler = true\n${GATED}`);
  await using resident = new Resident(box);
  expect((await resident.prompt()).magic).toMatch(/^prompt [\d.]+ ms: custom\.gated still running after [\d.]+ ms/);
});

test.each([
  [true, ["1", "1", "1"]],
  [false, ["1", "2", "3"]],
])("with cache = %p, a tool's version at three prompts is %j", async (cache, expected) => {
  const box = new Sandbox(
    `format = "$zig"\nadd_newline = false\ncommand_timeout = 30000\ncache = ${cache}\nzig.format = "$version"\nzig.version_format = "$major"`,
  );
  box.files({ "a.zig": "" }).tool("zig", 'echo >>"$HOME/runs"; echo $(wc -l <"$HOME/runs").0.0');
  await using resident = new Resident(box);
  expect([await resident.settled(), await resident.settled(), await resident.settled()]).toEqual(expected);
});
