import { expect, test } from "bun:test";
import { cpSync, existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();

function copiedTo(name: string) {
  const box = new Sandbox().tool("node", "touch ~/node-ran");
  cpSync(EXECUTABLE, box.path(name));
  return { box, setup: (...flags: string[]) => box.run([box.path(name), "setup", "zsh", ...flags]) };
}
const rcOf = (box: Sandbox) => readFileSync(box.path("~/.zshrc"), "utf8");

test("a downloaded executable installs itself, upgrades, and is then not needed", async () => {
  const { box, setup } = copiedTo("prompt-linux-x64");
  expect(setup("--dry-run").stdout).toContain("Would install");
  expect(existsSync(box.path("~/.local"))).toBe(false);

  expect(setup().stdout).toContain("Installed");
  const first = rcOf(box);
  expect(first).toEndWith('eval "$(~/.local/bin/prompt init zsh)"\n');
  expect(setup().stdout).toMatch(/Installed.*Already set up/s);
  expect(rcOf(box)).toBe(first);

  rmSync(box.path("prompt-linux-x64"));
  const terminal = new Terminal(box, ["zsh", "-d", "-i"], { columns: 200 });
  await terminal.shows("❯");
  terminal.enter("man -w prompt; prompt setup --undo");
  await terminal.shows(/man1\/prompt\.1\n.*also delete\s+\S+\/\.local\/bin\/prompt\n/s);
  expect(existsSync(box.path("~/.zshrc"))).toBe(false);
  expect(existsSync(box.path("~/node-ran"))).toBe(false);
});

test("it replaces neither another program nor another install's link", () => {
  const { box, setup } = copiedTo("~/Downloads/prompt");
  box.files({ "~/.local/bin/prompt": "someone else's" });
  expect(setup()).toMatchObject({ code: 1, stderr: expect.stringMatching(/is\s+something\s+else/) });
  expect(readFileSync(box.path("~/.local/bin/prompt"), "utf8")).toBe("someone else's");
  rmSync(box.path("~/.local/bin/prompt"));
  symlinkSync(EXECUTABLE, box.path("~/.local/bin/prompt"));
  expect(setup()).toMatchObject({ code: 1, stderr: expect.stringMatching(/is\s+a\s+link\s+to/) });
  expect(existsSync(box.path("~/.zshrc"))).toBe(false);
});

test.each([
  "~/.nvm/versions/node/v22.1.0/lib/node_modules/prompt-shell/bin/prompt",
  "~/it's/fnm/node-versions/v22.1.0/installation/lib/node_modules/prompt-shell/bin/prompt",
  "~/.local/share/mise/installs/node/22.1.0/lib/node_modules/prompt-shell/bin/prompt",
  "~/.npm/_npx/0123abcd/node_modules/prompt-shell-linux-x64/bin/prompt",
])("a line that names %s is replaced by one that outlives it", (path) => {
  const { box, setup } = copiedTo(path);
  const old = path.includes("'") ? "~/gone/prompt" : path;
  box.files({ "~/.zshrc": `# Added by "prompt setup".\neval "$(${old} init zsh)"\n` });
  expect(setup().stdout).toContain('+ eval "$(~/.local/share/prompt/bin/prompt init zsh)"');

  // As an upgrade does.
  rmSync(box.path(path));
  cpSync(box.tool("newer", "echo upgraded").path("~/bin/newer"), box.path(path));
  expect(box.sh("~/.local/share/prompt/bin/prompt --version")).toBe("upgraded\n");
  rmSync(box.path(path));
  expect(box.sh("~/.local/share/prompt/bin/prompt --version")).toStartWith("prompt ");
});
