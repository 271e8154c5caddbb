import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { gatedAfter, withPrompt } from "../shell/fixtures.ts";
import { isAlive } from "../support/processes.ts";
import { type Sandbox, until } from "../support/sandbox.ts";

function custom(name: string, command: string, more = "") {
  return `[custom.${name}]\nwhen = true\nshell = ["sh"]\ncommand = '''${command}'''\n${more}\n`;
}

function print(box: Sandbox, ...flags: string[]) {
  return box.prompt(["print", "--shell", "plain", ...flags]);
}

function recorded(box: Sandbox) {
  return box.sh("cat ~/pids 2>/dev/null || :").match(/\d+/g)?.map(Number) ?? [];
}

test("segments run side by side", () => {
  const meet = (own: string, other: string) =>
    custom(own, `touch ${own}; until [ -e ${other} ]; do sleep 0.01; done; echo ${own}`);
  expect(print(withPrompt("$custom", meet("a", "b") + meet("b", "a")), "--wait").stdout).toBe("a b > ");
});

test.each([
  ["hangs", "echo $$ >>~/pids; exec sleep 300"],
  ["ignores TERM", "trap '' TERM; sleep 300 & echo $$ $! >>~/pids; wait"],
  ["floods", "echo $$ >>~/pids; exec yes"],
  ["floods its errors", "echo $$ >>~/pids; exec yes >&2"],
])("a command that %s costs only itself, and leaves no process", async (_, command) => {
  const box = withPrompt("$custom", custom("bad", command, "timeout = 1000") + custom("good", "echo good"));
  expect(print(box, "--wait")).toEqual({ code: 0, stdout: "good > ", stderr: "" });
  expect(recorded(box)).not.toBeEmpty();
  await until(() => !recorded(box).some(isAlive));
});

test("a child left holding the output neither delays the answer nor survives", async () => {
  const box = withPrompt("$custom", custom("a", "sleep 300 & echo $! >>~/pids; echo said"));
  expect(print(box, "--wait").stdout).toBe("said > ");
  await until(() => !recorded(box).some(isAlive));
});

test("print does not wait for late work, which finishes once into the cache and shows dimmed", async () => {
  const box = withPrompt("${custom.gated}", gatedAfter("echo $$ >>~/pids"));
  for (let count = 0; count < 3; count++) expect(print(box)).toEqual({ code: 0, stdout: "> ", stderr: "" });
  await until(
    () => recorded(box).filter(isAlive).length === 1,
    () => box.sh("cat ~/pids; ls ~/.cache/prompt; ps -ef"),
  );
  const open = async () => {
    await until(() => {
      if (!existsSync(box.path("~/gate"))) box.files({ "~/gate": "late" });
      return !box.sh("ls ~/.cache/prompt").includes(".lock");
    });
    box.sh("rm -f ~/gate");
  };
  await open();
  expect(box.prompt(["print", "--shell", "ansi"]).stdout).toBe("\x1b[2mlate \x1b[0m> ");
  await until(() => box.sh("ls ~/.cache/prompt").includes(".lock"));
  await open();
});

test("a command gets no terminal, no input, and no relative PATH entry", () => {
  const box = withPrompt("$custom", custom("a", "cat; ps -o tty= -p $$; planted; echo end", "use_stdin = false"));
  box.files({ planted: "#!/bin/sh\necho ran" }).sh("chmod +x planted");
  const { stdout } = box.prompt(["print", "--shell", "plain", "--wait"], {
    env: { PATH: `.::${box.env.PATH}` },
    input: "typed",
  });
  expect(stdout).toMatch(/^\?+\nend > $/);
});
