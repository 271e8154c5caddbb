import { expect, test } from "bun:test";
import { closeTerminalsAfterEach, Terminal } from "../../support/terminal.ts";
import { copyOfRepository } from "./hg-fixture.ts";

closeTerminalsAfterEach();

test("in zsh the branch is there at once, and the status follows when hg answers", async () => {
  const box = copyOfRepository(
    `format = "$hg_branch$hg_status> "\nhg_branch.symbol = ""\nhg_status.format = "$summary "`,
  );
  box.tool("hg", `until [ -e ~/go ]; do sleep 0.05; done; exec ${Bun.which("hg")} "$@"`);
  const terminal = await Terminal.zsh(box);
  await terminal.shows("on default … >");
  box.files({ "~/go": "" });
  await terminal.shows("on default ● >");
  terminal.enter("echo '100%n' > .hg/branch; touch new");
  await terminal.shows("on 100%n ⚑ >");
  expect(terminal.screen()).not.toContain("prompt:");
});
