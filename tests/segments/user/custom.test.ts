import { describe, expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { Sandbox, until } from "../../support/sandbox.ts";

const custom = (options: string) => new Sandbox(`[custom.x]\n${options}`);

describe("when it shows", () => {
  test.each([
    ["", ""],
    ["when = true", "hi "],
    ['when = "test -f a.txt"', "hi "],
    ['when = "test -f missing"', ""],
    ['detect_files = ["a.txt"]', "hi "],
    ['files = ["a.txt"]', "hi "],
    ['extensions = ["txt"]', "hi "],
    ['directories = ["sub"]', "hi "],
    ['detect_files = ["a.txt"]\ndetect_folders = ["!sub"]', ""],
    ['detect_files = ["a.txt"]\nwhen = "exit 1"', "hi "],
    ['detect_files = ["missing"]\nwhen = "exit 0"', "hi "],
    ['when = true\nos = "unix"', "hi "],
    [`when = true\nos = "${process.platform === "darwin" ? "macos" : "linux"}"`, "hi "],
    ['when = true\nos = "windows"', ""],
    ["when = true\nrequire_repo = true", ""],
    ["when = true\ndisabled = true", ""],
  ])("%j", async (options, expected) => {
    const box = custom(`command = "echo hi"\n${options}`).files({ "a.txt": "", "sub/": "" });
    expect(await box.render("$custom")).toBe(expected);
  });

  test("require_repo, below a repository", async () => {
    const box = custom('command = "echo hi"\nwhen = true\nrequire_repo = true');
    box.sh("git init -q");
    expect(await box.cd("deep").render("$custom")).toBe("hi ");
  });

  test("nothing runs that is not needed", async () => {
    const box = new Sandbox(`
      custom.unused = { command = "touch ran", when = true, format = "fixed" }
      custom.elsewhere = { when = "touch ran", os = "windows" }
      custom.detected = { when = "touch ran", files = ["a"] }`).files({ a: "" });
    expect(await box.render("$custom")).toBe("fixed");
    expect(existsSync(box.path("ran"))).toBe(false);
  });
});

describe("its command", () => {
  test.each([
    [`command = "printf '\\\\n  a b \\\\n'"`, "a b "],
    [`command = "echo '[$x](red)'"`, "[$x](red) "],
    ['command = "echo lost; exit 3"\nsymbol = "S"', "S"],
    ['command = "echo noise >&2"\nsymbol = "S"', "S"],
    ['command = "basename $PWD"', "project "],
    [`command = "printf 'a\\\\r\\\\nb'"`, "a\nb "],
    ['command = "given"\nshell = "cat"', "given "],
    ['command = "given"\nshell = ["echo", "first"]\nuse_stdin = false', "first given "],
    ['command = "echo argument"\nuse_stdin = false', "argument "],
    ['command = "given"\nshell = "nu"', "-c given "],
    ['command = "given"\nshell = "~/bin/pwsh"', "-NoProfile -Command - given "],
    ['command = "echo hi"\nshell = "absent"', ""],
    ['command = "yes"', ""],
  ])("%j", async (options, expected) => {
    const box = custom(`when = true\n${options}`).tool("nu", 'echo "$@"').tool("pwsh", 'echo "$@" "$(cat)"');
    expect(await box.render("$custom")).toBe(expected);
  });

  test("runs in the user's own shell", async () => {
    const box = custom('when = true\nformat = "$output"\ncommand = "echo ${ZSH_VERSION:+zsh}${BASH_VERSION:+bash}"');
    expect(await box.render("$custom", { shell: "zsh" })).toBe("zsh");
    expect(await box.render("$custom", { env: { SHELL: "/bin/bash" } })).toBe("bash");
  });

  test("a shell in the folder being visited is never run", async () => {
    const box = custom('when = true\ncommand = "x"\nshell = "../bin/local"').tool("local", "echo ran");
    expect(await box.render("$custom")).toBe("");
  });

  test("colours pass through, and no other control sequence", async () => {
    const box = custom(`when = true\nformat = "$output"\ncommand = 'printf "\\033[31mred\\033[0m\\033[2J"'`);
    expect(await box.render("$custom", { shell: "ansi" })).toStartWith("\x1b[31mred\x1b[0m^[[2J");
  });

  test.each([
    [false, "%%~"],
    [true, "%~"],
  ])("unsafe_no_escape = %j", async (unsafe, expected) => {
    const box = custom(`when = true\nformat = "$output"\ncommand = "echo '%~'"\nunsafe_no_escape = ${unsafe}`);
    expect(await box.render("$custom", { shell: "zsh" })).toBe(expected);
  });

  test("ignore_timeout outlasts command_timeout", async () => {
    const box = new Sandbox(`command_timeout = 1
      custom.cut = { when = true, command = "sleep 30; echo cut" }
      custom.kept = { when = true, command = "sleep 0.1; echo kept", ignore_timeout = true }`);
    expect(await box.render("$custom")).toBe("kept ");
  });
});

describe("a field of a file", () => {
  const files = {
    "a.json": '\ufeff{"name": "app", "list": [{"n": 7}], "a.b": true, "none": null, "odd": "\\u001b[31m%~"}',
    "a.toml": '[tool]\r\nname = "kit"\r\nday = 2024-02-29',
    "a.yml": Buffer.from("\ufeffimage:\n  tag: edge\n", "utf16le"),
    rc: "stage: live",
    VERSION: "\n 1.2 \nmore",
    "bad.json": "{",
    "~/own.json": '{"name": "home"}',
  };
  test.each([
    ['read_file = "a.json"\nread_field = "name"', "app "],
    ['read_file = "a.json"\nread_field = "list.0.n"', "7 "],
    ['read_file = "a.json"\nread_field = ["a.b"]', "true "],
    ['read_file = "a.json"\nread_field = "odd"\nunsafe_no_escape = true', "^[[31m%~ "],
    ['read_file = "a.toml"\nread_field = "tool.name"', "kit "],
    ['read_file = "a.toml"\nread_field = "tool.day"', "2024-02-29 "],
    ['read_file = "a.yml"\nread_field = "image.tag"', "edge "],
    ['read_file = "rc"\nread_field = "stage"\nread_as = "yaml"', "live "],
    ['read_file = "~/own.json"\nread_field = "name"', "home "],
    ['read_file = "VERSION"', "1.2 "],
    ['read_file = "VERSION"\ncommand = "echo unused"', "1.2 "],
    ['read_file = "VERSION"\nwhen = "exit 1"', ""],
    ['read_file = "VERSION"\ndetect_files = ["missing"]', ""],
    ['symbol = "S"\nread_file = "a.json"\nread_field = "none"', ""],
    ['symbol = "S"\nread_file = "a.json"\nread_field = "list"', ""],
    ['symbol = "S"\nread_file = "bad.json"\nread_field = "name"', ""],
    ['symbol = "S"\nread_file = "missing.json"\nread_field = "name"', ""],
  ])("%j", async (options, expected) => {
    expect(await custom(options).files(files).render("$custom")).toBe(expected);
  });

  test("a FIFO counts as missing", async () => {
    const box = custom('read_file = "a.json"\nread_field = "name"');
    box.sh("mkfifo a.json");
    expect(await box.render("$custom")).toBe("");
  });
});

describe("caching", () => {
  const counting = (options: string) => custom(`when = true\ncommand = "echo >>~/runs; wc -l <~/runs"\n${options}`);

  test("there is none unless asked for", async () => {
    const box = counting("");
    expect([await box.render("$custom"), await box.render("$custom")]).toEqual(["1 ", "2 "]);
  });

  test("cache_time keeps a result for each folder", async () => {
    const box = counting("cache_time = 600000");
    expect([await box.render("$custom"), await box.render("$custom")]).toEqual(["1 ", "1 "]);
    expect(await box.cd("other").render("$custom")).toBe("2 ");
  });

  test("cache_time runs out", async () => {
    const box = counting("cache_time = 50");
    expect(await box.render("$custom")).toBe("1 ");
    await until(async () => (await box.render("$custom")) === "2 ");
  });

  test("cache_files sees a file come, change and go", async () => {
    const box = counting('cache_files = ["lock"]');
    box.files({ lock: "a" });
    expect([await box.render("$custom"), await box.render("$custom")]).toEqual(["1 ", "1 "]);
    expect(await box.files({ lock: "ab" }).render("$custom")).toBe("2 ");
    box.sh("rm lock");
    expect(await box.render("$custom")).toBe("3 ");
    expect(await box.files({ lock: "abc" }).render("$custom")).toBe("4 ");
  });

  test("a failure is not kept", async () => {
    const box = custom('when = true\ncommand = "cat late"\ncache_time = 600000');
    expect(await box.render("$custom")).toBe("");
    expect(await box.files({ late: "here" }).render("$custom")).toBe("here ");
  });
});

test.each([
  ["NAME", "caf\xe9\n", ""],
  ["a.json", '{"name": "caf\xe9"}', 'read_field = "name"'],
])("%s in a legacy code page is read as the commonest, and explain says so", (name, text, field) => {
  const box = new Sandbox(`[custom.a]\nread_file = "${name}"\n${field}`).files({ [name]: Buffer.from(text, "latin1") });
  const [segment] = JSON.parse(box.prompt(["explain", "--json", "--wait", "--format", "$custom"]).stdout).segments;
  expect(segment).toMatchObject({ text: "café ", notes: [expect.stringContaining("Windows-1252")] });
});

test("`when` and `command` each have the whole of command_timeout", async () => {
  const config = (when: number, command: number) => `command_timeout = 2000
    custom.a = { shell = ["sh"], when = "sleep ${when}", command = "sleep ${command}; echo shown" }`;
  const [both, late] = await Promise.all(
    [config(1.1, 1.1), config(0, 3)].map((each) => new Sandbox(each).render("$custom")),
  );
  expect([both, late]).toEqual(["shown ", ""]);
});

test("a tab in the output is a space", async () => {
  const box = new Sandbox(String.raw`custom.a = { when = true, command = "printf 'a\tb'" }`);
  expect(await box.render("$custom")).toBe("a b ");
});
