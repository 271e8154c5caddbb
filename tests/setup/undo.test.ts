import { expect, test } from "bun:test";
import fc from "fast-check";
import { withCuts, withoutCuts } from "../../src/setup/cuts.ts";
import { FISH, NU } from "../../src/setup/languages/others.ts";
import { closeTerminalsAfterEach } from "../support/terminal.ts";
import { expectOnly, follow, installed, RC, read, snapshot } from "./fixtures.ts";

closeTerminalsAfterEach();

const CODE = fc.string({
  unit: fc.constantFrom("a", " ", "\n", "\r\n", "\\", ";", "#", "'", '"', "(", ")", "{", "\xe9", "if ", "end"),
});

test("any cuts come back to the byte, also cuts in the stand-ins of others", () => {
  const cut = (text: string, [from, length, isNeeded]: [number, number, boolean]) => {
    const start = from % (text.length + 1);
    return withCuts(text, [{ start, end: Math.min(text.length, start + length), standIn: ":", isNeeded }]);
  };
  const where = fc.tuple(fc.nat(), fc.nat(6), fc.boolean());
  fc.assert(
    fc.property(CODE, where, (text, place) => {
      const once = cut(text, place);
      const standIn = once.indexOf(":", once.indexOf("in its place:") + 13);
      const twice = once.includes("in its place") ? cut(once, [standIn, 1, true]) : once;
      expect([withoutCuts(once), withoutCuts(twice)]).toEqual([text, text]);
    }),
    { numRuns: 1000 },
  );
});

test.each([FISH, NU])("the commands of any text are in order, and do not overlap", (language) => {
  fc.assert(
    fc.property(CODE, (text) => {
      const bounds = language.commands(text).flatMap(({ start, end }) => [start, end]);
      expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
    }),
  );
});

test("one command undoes every shell, and leaves no file that setup made", () => {
  const box = installed({ "~/.zshrc": "alias l=ls", "~/.bashrc": "" });
  const before = snapshot(box);
  for (const shell of Object.keys(RC)) box.prompt(["setup", shell]);
  const advice = box
    .prompt(["setup", "zsh", "--undo"])
    .stdout.split("\n")
    .find((line) => line.includes("every shell"));
  follow(box, advice ?? "");
  expect(snapshot(box)).toEqual(before);
  expect(box.prompt(["setup", "--undo", "--all"]).stdout).toBe("Nothing to undo.\n");
  expect(box.prompt(["setup", "--all"]).code).toBe(2);
});

test("a line of the user's own in one shell does not hold the others back", () => {
  const box = installed({ "~/.zshrc": 'eval "$(prompt init zsh)"\n', "~/.bashrc": "alias l=ls\n" });
  box.prompt(["setup", "bash"]);
  expect(box.prompt(["setup", "--undo", "--all"]).stderr).toMatch(/line 1 of \S+zshrc was not added/);
  expect(read(box, "~/.bashrc")).toBe("alias l=ls\n");
});

test("a file that an earlier release changed comes back, though its last line had no end", () => {
  const original = 'ZSH_THEME="powerlevel10k/powerlevel10k"\nsource ~/.p10k.zsh';
  const box = installed({
    "~/.zshrc.backup": original,
    "~/.zshrc": `# Turned off by "prompt setup": ZSH_THEME="powerlevel10k/powerlevel10k"
# "prompt setup" put this in its place:
ZSH_THEME=""
# End of what "prompt setup" put there.
# Turned off by "prompt setup": source ~/.p10k.zsh

# Added by "prompt setup"; "prompt setup --undo" removes it.
eval "$(prompt init zsh)"
`,
  });
  box.prompt(["setup", "zsh", "--undo"]);
  expect(read(box, "~/.zshrc")).toBe(original);
});

test("an earlier release's line is mended where promptinit hides the command", async () => {
  const box = installed({
    "~/.early": "autoload -Uz promptinit; promptinit\n",
    "~/.zshrc": 'source ~/.early\n\n# Added by "prompt setup".\neval "$(prompt init zsh)"\n',
  }).config('format = "ours> "');
  expect(box.prompt(["doctor"], { env: { SHELL: "/bin/zsh" } }).stdout).toContain('write "command prompt" on line 4');
  box.prompt(["setup", "zsh"]);
  await expectOnly(box, "zsh", "ours>");
});
