// tmux ends the line of ancestors here, so it does not matter how this machine is reached.
import { expect, test } from "bun:test";
import { copyFileSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { SHELLS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

function sandbox(resident = true) {
  const box = withPrompt(
    "$hostname$username${env_var.WHERE}",
    `resident = ${resident}
    hostname = { format = "host " }
    username = { format = "user " }
    env_var.WHERE = { default = "local", format = "$env_value " }
    shell_integration = { title = true, title_format = "<$ssh>" }
    [[when]]
    ssh = true
    env_var.WHERE.default = "remote"`,
  );
  copyFileSync(Bun.which("bash") as string, box.path("~/bin/sshd"));
  return box;
}

/** Stays as the parent of the command. */
const STAYING = ["-c", '"$@"; :', "-"];

for (const shell of SHELLS) {
  test.each([true, false])(
    `${shell} below sshd is remote with no variable to say so (resident = %p)`,
    async (resident) => {
      const terminal = Terminal.shell(sandbox(resident), shell, { through: ["sshd", ...STAYING, "sh", ...STAYING] });
      await terminal.shows("host user remote >");
      expect(terminal.query("pane_title")).toMatch(/^<.+@.+>$/);
    },
  );
}

test.skipIf(process.platform !== "linux")(
  "so is a shell whose parent had the variables, as in tmux (Linux only)",
  async () => {
    const through = ["env", "SSH_CONNECTION=1", "sh", ...STAYING, "env", "-u", "SSH_CONNECTION"];
    await Terminal.shell(sandbox(), "zsh", { through }).shows("host user remote >");
  },
);

test("a local shell is not", async () => {
  const terminal = Terminal.shell(sandbox(), "zsh", { through: ["sh", ...STAYING] });
  expect(await terminal.shows("local >")).not.toContain("host");
});

test("nor is a command with no terminal, whatever started it", () => {
  const box = sandbox();
  const { stdout } = box.run(["sshd", ...STAYING, EXECUTABLE, "print", "--shell", "plain"]);
  expect(stdout).toMatch(/^(user )?local > $/);
});

test.each(["SSH_CONNECTION", "SSH_CLIENT", "SSH_TTY"])("%s shows the host", async (name) => {
  expect(await new Sandbox('hostname.format = "host"').render("$hostname", { env: { [name]: "1" } })).toBe("host");
});
