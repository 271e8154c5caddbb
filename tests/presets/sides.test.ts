// Under a `[look]`, a segment is drawn for the side on which it stands, however the format spells its way there.
import { expect, test } from "bun:test";
import { draw } from "../layout/support.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();

const LOOK = 'look = { format = "L$content", right_format = "R$content" }\nenv_var.A.default = "a"';

test.each([
  ["$fill$line_break$env_var", "\nLa"],
  ["$fill${line_break}$env_var", "\nLa"],
  ["${fill}[\n](red)$env_var", "\nLa"],
  ["$fill\\$line_break$env_var", "$line_breakRa"],
  ["[x]($fill)$env_var", "xLa"],
])("%j ends in %j", async (format, end) => {
  expect((await draw(new Sandbox(`format = ${JSON.stringify(format)}\n${LOOK}`))).left).toEndWith(end);
});

test("a text's last choice shows when its variables are empty", async () => {
  const box = new Sandbox(
    'extends = "default"\nright_format = "$shlvl"\n[shlvl]\ndisabled = false\ntext = "($none$|deep)"',
  );
  expect((await draw(box, { env: { SHLVL: "5" } })).right).toBe(" level deep");
});

test.each([
  ['extends = "plain"\nper_directory_history.disabled = false'],
  ['format = "$vcs> "\nvcs.git_modules = "$per_directory_history"'],
])("zsh is asked for the history plugin's variable under %j", async (config) => {
  const box = new Sandbox(config);
  box.sh("git init -q");
  const terminal = Terminal.shell(box, "zsh", { before: "_per_directory_history_is_global=false" });
  expect(await terminal.shows("hist local")).toContain("hist local");
});
