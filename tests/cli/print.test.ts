import { expect, test } from "bun:test";
import { Sandbox } from "../support/sandbox.ts";
import { VERSION_LINE } from "../support/version.ts";

const CONFIG = `format = "L$directory$character"
right_format = "R\\n$status"
continuation_prompt = "C"
transient_format = "T"
status = { disabled = false, format = "$status" }`;

test.each([
  [[], "\nL~/project ❯ "],
  [["--right", "--status", "3"], "R3"],
  [["--continuation"], "C"],
  [["--transient"], "T"],
  [["--format=<$character>", "--keymap", "vicmd"], "<❮ >"],
  [["--format", "a${fill}b", "--terminal-width", "6"], "a....b"],
  [["--format", "$jobs$cmd_duration", "--jobs", "2", "--cmd-duration", "3000"], "✦2 took 3s "],
  [["--path", "..", "--format", "$directory"], "~ "],
])("print %j", (flags, stdout) => {
  expect(new Sandbox(CONFIG).prompt(["print", "--shell", "plain", ...flags])).toEqual({ code: 0, stdout, stderr: "" });
});

test.each([
  ["zsh", "%{\x1b[31m%}5%% $x `y` \\%{\x1b[0m%}"],
  ["bash", "\x01\x1b[31m\x025% $x `y` \\\x01\x1b[0m\x02"],
  ["fish", "\x1b[31m5% $x `y` \\\x1b[0m"],
  ["plain", "5% $x `y` \\"],
])("encodes for %s", (shell, expected) => {
  expect(new Sandbox("").prompt(["print", "--shell", shell, "--format", "[5% \\$x `y` \\\\](red)"]).stdout).toBe(
    expected,
  );
});

test("away from a terminal, the output is for zsh", () => {
  expect(new Sandbox("").prompt(["print", "--format", "%"]).stdout).toBe("%%");
});

test("PROMPT_MINIMAL gives the directory and the character", () => {
  const box = new Sandbox(CONFIG);
  const print = (...flags: string[]) =>
    box.prompt(["print", "--shell", "plain", ...flags], { env: { PROMPT_MINIMAL: "1" } }).stdout;
  expect([print(), print("--right")]).toEqual(["\n~/project ❯ ", ""]);
});

test("only_in and not_in take globs, and cover the folders below", async () => {
  const box = new Sandbox('character = { only_in = ["~/pro*"], not_in = ["**/secret"] }');
  const shown = [];
  for (const folder of ["~/project", "~/project/a/b", "~/project/secret/c", "~"])
    shown.push(await box.cd(`${folder}/`).render("$character"));
  expect(shown).toEqual(["❯ ", "❯ ", "", ""]);
});

test("module prints one segment, or lists them", () => {
  const box = new Sandbox(CONFIG);
  expect(box.prompt(["module", "directory", "--shell", "plain"]).stdout).toBe("~/project ");
  expect(box.prompt(["module", "--list"]).stdout.split("\n")).toContain("git_status");
});

test.each([
  [["prnt"], 'unknown command "prnt"; did you mean "print"?'],
  [["print", "--rigth"], 'did you mean "--right"?'],
  [["print", "--status"], "--status needs a value"],
  [["print", "--jobs", "many"], '--jobs takes a whole number from 0, not "many"'],
  [["print", "--shell", "ksh"], "ksh"],
  [["print", "--right", "--continuation"], "do not go together"],
  [["print", "--format", "[oops"], '--format: at character 1, "[" is never closed'],
  [["print", "extra"], 'unexpected argument "extra"'],
  [["module", "git_brnch"], 'did you mean "git_branch"?'],
  [["init"], "missing zsh|bash|fish"],
])("%j exits 2 with a hint", (args, message) => {
  const { code, stdout, stderr } = new Sandbox().prompt(args);
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).toContain("--help");
});

test("--help and --version", () => {
  const box = new Sandbox();
  expect(box.prompt(["--version"]).stdout).toMatch(VERSION_LINE);
  expect(box.prompt(["--help"]).stdout).toMatch(/^(?=.*\n {2}init )(?=.*\n {2}print )(?=.*\n {2}explain )/s);
  expect(box.prompt(["print", "--help"]).stdout).toMatch(/--right[\s\S]*Examples:/);
});

test("a folder's bunfig.toml, .env and config are not read", () => {
  const box = new Sandbox("format = '${env_var.PLANTED}ok'\n[env_var.PLANTED]");
  box.files({
    "bunfig.toml": 'preload = ["./run.js"]',
    "run.js": 'console.log("ran")',
    ".env": "PLANTED=1",
    "own.toml": "format = 'theirs'",
  });
  expect(box.prompt(["print"], { env: { PROMPT_CONFIG: "own.toml" } }).stdout).toBe("\nok");
});

test.skipIf(process.platform !== "linux")(
  "a folder whose name is not UTF-8 is shown, and not as missing (Linux only)",
  async () => {
    const box = new Sandbox();
    expect(await box.render("$directory", { directory: box.path("a\ufffd") })).toBe("~/project/a\ufffd ");
  },
);

test("a Terraform .tf folder is not a working copy's root", async () => {
  const box = new Sandbox('directory.repo_root_style = "underline"').files({ ".tf/": "" });
  expect(await box.render("$directory", { shell: "ansi" })).toBe("\x1b[1;36m~/project\x1b[0m ");
});

test("a format too large to lay out still gives a prompt", () => {
  const box = new Sandbox(
    `format = "${"$character".repeat(40_000)}"\ncharacter.success_symbol = "${"x".repeat(100_000)}"\nfit_to_width = false`,
  );
  expect(box.prompt(["print", "--shell", "plain"])).toMatchObject({
    code: 0,
    stdout: "> ",
    stderr: expect.stringMatching(/^prompt: /),
  });
});
