import { expect, test } from "bun:test";
import { hintFor } from "../../src/explain/hints.ts";
import { load } from "../config/support.ts";
import { Sandbox } from "../support/sandbox.ts";

function explain(box: Sandbox, name: string, ...flags: string[]) {
  const { showing, reasons, text } = JSON.parse(box.prompt(["explain", name, "--json", ...flags]).stdout);
  return { showing, text, said: reasons.map(({ message, command }) => `${message}\n${command ?? ""}`).join("\n") };
}

test.each([
  ["time", "", "prompt config set time.disabled false"],
  ["aws", 'format = "$directory"', "prompt config set right_format '$aws'"],
  ["jobs", "[[when]]\nmin_width = 1\njobs.disabled = true", "a [[when]] table turns it off here (line 3"],
  ["directory", 'directory.only_in = "/elsewhere"', "outside its `only_in`"],
  ["directory", 'directory.show_on_command = "ls"', "while you type ls"],
  ["nodejs", "", "a folder that holds package.json"],
  ["git_branch", "", "in no git repository"],
  ["cmd_duration", "", "2000 ms or more"],
  ["env_var.NOPE", "[env_var.NOPE]", "while NOPE is set"],
  ["custom.x", 'custom.x = { when = "exit 1", command = "date", timeout = 20000 }', "script succeeds: exit 1"],
  ["custom.x", 'custom.x = { when = true, command = "exit 3", timeout = 20000 }', "exited with 3"],
])("why %s is not showing under %j", (name, toml, reason) => {
  expect(explain(new Sandbox(toml), name)).toMatchObject({ showing: false, said: expect.stringContaining(reason) });
});

test("a segment shows, unless it is toggled or dropped for room", () => {
  const box = new Sandbox('format = "$directory$env_var$character"\nenv_var.X.default = "a value that is rather long"');
  expect(explain(box, "env_var.X")).toMatchObject({ showing: true, text: "with a value that is rather long " });
  const narrow = explain(box, "env_var.X", "--terminal-width", "30");
  expect(narrow).toMatchObject({ showing: false, said: expect.stringContaining("dropped to fit 30 columns") });
  box.env.PROMPT_TOGGLED = "env_var.X";
  expect(box.prompt(["explain", "env_var.X"]).stdout).toMatch(/is not showing.*prompt toggle env_var.X/s);
});

test("a segment that is off is not run, and a wrong name gets a suggestion", () => {
  const box = new Sandbox('custom.x = { when = true, command = "touch ran", disabled = true }');
  expect(explain(box, "custom.x").showing).toBe(false);
  expect(box.sh("ls")).toBe("");
  expect(box.prompt(["explain", "k8s"])).toMatchObject({ code: 2, stderr: expect.stringContaining('"kubernetes"') });
});

test("a hint names only what would help here", () => {
  const box = new Sandbox("custom.x = { when = true, cache_time = 5 }").files({ ".git/": "" });
  const hint = (name: string, waited = true) =>
    hintFor({ name, state: "ok", ms: 70, waited }, load(box), box.directory);
  expect(hint("git_status")).not.toContain("ignore_submodules");
  expect(hint("git_branch")).not.toContain("dirty_style");
  expect(hint("custom.x")).not.toContain("cache_time");
  expect(hint("directory", false)).toBeUndefined();
  box.files({ ".gitmodules": "" });
  expect(hint("git_status")).toContain("ignore_submodules");
});

test("the remedy for a segment that is dropped for room is one that works", () => {
  const crowded = (toml: string, width: number) => {
    const keys = 'env_var.A.default = "a value that is rather long"\nenv_var.B.default = "another long value"';
    return explain(new Sandbox(`${toml}\n${keys}`), "env_var.B", "--terminal-width", String(width));
  };
  const oneLine = 'format = "${env_var.A}${env_var.B}"';
  expect(crowded(`${oneLine}\nenv_var.A.priority = 500`, 40).said).toEndWith("set env_var.B.priority 501");
  expect(crowded(oneLine, 40).said).toEndWith("set env_var.B.priority 100");

  const twoSides = 'format = "${env_var.A}$fill${env_var.B}"\nhide_right_first = true';
  expect(crowded(`${twoSides}\nenv_var.B.priority = 100`, 40).showing).toBe(true);
  expect(crowded(twoSides, 40).said).toEndWith("set env_var.B.priority 100");
  const lesser = `${twoSides}\nenv_var.B.priority = 40\nenv_var.A.priority = 30`;
  expect(crowded(lesser, 40).said).toEndWith("set hide_right_first false");
  expect(crowded(`${oneLine}\nenv_var.B.essential = false`, 40).said).toMatch(/set env_var.B.essential true\n/);

  const beside = crowded('format = "${env_var.A}"\nright_format = "${env_var.B}"', 40);
  expect(beside.said).toEndWith("widen the terminal, or give it a line with more room\n");
});

test("a segment that left only an ellipsis of the user's choosing is not showing", () => {
  const toml =
    'format = "$directory$env_var"\ndirectory.ellipsis = "+"\nenv_var.X.default = "a value that is rather long"';
  expect(explain(new Sandbox(toml), "env_var.X", "--terminal-width", "30").showing).toBe(false);
});

test.each([
  [
    'extends = "plain"\ntransient_format = "$history"\nhistory.disabled = false',
    "prompt config set right_format '$history",
  ],
  ['format = "$directory"\n[[when]]\nhost = "*"\nright_format = ""', "sets `right_format`, so change it there"],
  [
    'format = "$history"\n[[when]]\nhost = "*"\nhistory.only_in = "/elsewhere"',
    "sets `history.only_in`, so change it there",
  ],
])("the advice under %j is not a command that would change nothing", (toml, advice) => {
  expect(explain(new Sandbox(toml), "history").said).toContain(advice);
});
