// The named pipes of bash and fish need a folder with room in it.
import { describe, expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { residentOf, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const canMount = Bun.which("unshare") !== null && new Sandbox().run(["unshare", "-m", "true"]).code === 0;

function withTemporaryFolder() {
  const box = withPrompt("$directory", "latency_budget = 5000").files({ "~/tmp/": "" });
  Object.assign(box.env, { TMPDIR: box.path("~/tmp"), XDG_RUNTIME_DIR: undefined });
  return box;
}

async function expectOneResident(terminal: Terminal) {
  await runLine(terminal, "true");
  const resident = await residentOf(terminal);
  await runLine(terminal, "true");
  expect(await runLine(terminal, 'test -p "$PROMPT_CHANNEL/in" && echo found')).toMatch(/^found\n.*\n~\/project >$/m);
  expect(terminal.residents).toEqual([resident]);
}

describe.each(["bash", "fish"] as const)("%s", (shell) => {
  test("keeps one resident after TMPDIR is removed", async () => {
    const terminal = Terminal.shell(withTemporaryFolder(), shell, { columns: 120 });
    await runLine(terminal, 'rm -r "$TMPDIR"');
    await expectOneResident(terminal);
  });

  test.skipIf(!canMount).each(["size=4k", "nr_inodes=3", "ro"])(
    "keeps one resident when TMPDIR has no room, by %s (needs unshare)",
    async (limit) => {
      const fill = `mount -t tmpfs -o ${limit} none "$TMPDIR"; { echo >"$TMPDIR/filler"; } 2>/dev/null; exec "$@"`;
      const through = ["unshare", "-m", "bash", "-c", fill, "bash"];
      const terminal = Terminal.shell(withTemporaryFolder(), shell, { through, columns: 120 });
      await expectOneResident(terminal);
      expect(await runLine(terminal, 'ls "$TMPDIR"')).not.toMatch(/prompt-[0-9a-f]{8}-/);
    },
  );
});
