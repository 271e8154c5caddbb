// The folder that a shell is in, when its name no longer leads there or is not text.
import { describe, expect, test } from "bun:test";
import { EXECUTABLE } from "../../scripts/build.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { SHELLS, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const REPOSITORY = "git init -q -b main; echo 1 >a; git add a; git commit -qm a; echo 2 >a";

function sandbox(resident = true) {
  return withPrompt(
    "$directory$git_branch$git_status",
    `resident = ${resident}
    latency_budget = 20000
    directory = { truncate_to_repo = false, truncation_length = 0 }
    git_branch = { format = "$branch " }`,
  );
}

/** Presses Enter, and waits until the last line is this prompt. */
async function nextPromptIs(terminal: Terminal, prompt: string, line = "") {
  terminal.enter(line);
  await terminal.shows(new RegExp(`(^|\\n)${RegExp.escape(prompt)}$`));
}

for (const shell of SHELLS) {
  describe.each([true, false])(`${shell}, with resident = %p`, (resident) => {
    test("follows a folder that is renamed, and never looks into one that took its name", async () => {
      const box = sandbox(resident);
      box.sh(REPOSITORY);
      const terminal = Terminal.shell(box, shell);
      await terminal.shows("~/project main [!] >");
      await nextPromptIs(terminal, "~/project main [!] >");
      box.cd("~/").sh("mv project old");
      await nextPromptIs(terminal, "~/old main [!] >");
      box.sh("git clone -q old project; git -C project switch -qc other; touch old/new");
      await nextPromptIs(terminal, "~/old main [!?] >");
      box.sh("rm -rf old");
      await nextPromptIs(terminal, "~/project (missing) >");
      await nextPromptIs(terminal, "~/project other >", "cd /; cd ~/project");
    });

    test.skipIf(process.platform !== "linux")(
      "reads a repository above and below a name that is not UTF-8 (Linux only)",
      async () => {
        const box = sandbox(resident);
        box.sh(
          `${REPOSITORY}; name=$(printf 'caf\\351'); mkdir $name; mkdir -p ~/$name/r; cd ~/$name/r; ${REPOSITORY}; git switch -qc below`,
        );
        const terminal = Terminal.shell(box, shell);
        await terminal.shows("~/project main [!] >");
        await nextPromptIs(terminal, "~/project/caf\ufffd main [!] >", "cd caf*");
        await nextPromptIs(terminal, "~/caf\ufffd/r below [!] >", "cd ~/caf*/r");
        await nextPromptIs(terminal, "~/caf\ufffd/r below [!?] >", "touch new");
        await nextPromptIs(terminal, "~/caf\ufffd/r below [+] >", "git add -A");
      },
    );
  });
}

test("a link that now leads elsewhere gives way to the folder's own name", async () => {
  const box = sandbox();
  box.sh(`${REPOSITORY}; mkdir ~/next; ln -s project ~/current`);
  const terminal = Terminal.shell(box, "zsh");
  await nextPromptIs(terminal, "~/current main [!] >", "cd ~/current");
  box.sh("rm ~/current; ln -s next ~/current");
  await nextPromptIs(terminal, "~/project main [!] >");
});

describe("prompt print", () => {
  const print = (script: string, flags = "") => {
    const box = sandbox();
    box.env.PROMPT = EXECUTABLE;
    // The shell must stay, rather than become the last command.
    return box.sh(`${REPOSITORY}; ${script}; "$PROMPT" print --wait --shell plain ${flags}; :`);
  };

  test.each(["", '--path "$PWD" --shell-pid $$'])("describes the folder that it is run in, with flags %j", (flags) => {
    expect(print("mv ~/project ~/old; git clone -q ~/old ~/project", flags)).toBe("~/old main [!] > ");
  });

  test.skipIf(process.platform !== "linux").each(["", '--path "$PWD"'])(
    "finds a name that is not UTF-8, with flags %j (Linux only)",
    (flags) => {
      const script = `name=$(printf 'caf\\351'); mkdir ~/$name; mv ~/project ~/$name; ln -s $name ~/link$name; cd ~/link$name/project`;
      expect(print(script, flags)).toBe("~/linkcaf\ufffd/project main [!] > ");
    },
  );
});
