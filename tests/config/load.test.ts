import { describe, expect, setSystemTime, test } from "bun:test";
import { rmSync, symlinkSync } from "node:fs";
import { Sandbox } from "../support/sandbox.ts";
import { load, problemsOf } from "./support.ts";

describe("lookup", () => {
  test("takes the first file that exists, and lists those that would come before it", () => {
    const box = new Sandbox();
    const names = ["~/own.toml", "~/.config/prompt/config.toml", "~/ship.toml", "~/.config/starship.toml"];
    const paths = names.map((name) => box.path(name));
    Object.assign(box.env, { PROMPT_CONFIG: "~/own.toml" });
    expect(load(box).source).toMatchObject({ path: undefined, problems: [] });
    for (const index of [3, 2, 1, 0]) {
      if (index === 2) box.env.STARSHIP_CONFIG = paths[2];
      box.files({ [names[index]]: `format = "${index}"` });
      expect(load(box).root.format).toBe(String(index));
      expect(load(box).source.path).toBe(paths[index]);
    }
    box.files({ "chosen.toml": 'format = "chosen"' });
    expect(load(box, { configFile: box.path("chosen.toml") }).root.format).toBe("chosen");
  });

  test("never reads from the current folder", () => {
    const evil = 'format = "EVIL"';
    const box = new Sandbox().files({ "a.toml": evil, "prompt/config.toml": evil, ".config/starship.toml": evil });
    const env = { PROMPT_CONFIG: "a.toml", STARSHIP_CONFIG: "./a.toml", XDG_CONFIG_HOME: ".", HOME: "." };
    expect(box.prompt(["config", "print"], { env }).stdout).toMatch(/^format = (?!.*EVIL)/);
  });

  test("an empty file, and /dev/null, give Starship's defaults", () => {
    const box = new Sandbox("");
    expect(load(box).root.format).toBe("$all");
    expect(load(box, { env: { PROMPT_CONFIG: "/dev/null" } })).toMatchObject({
      root: { format: "$all" },
      problems: [],
    });
  });

  test.each([
    ["mkfifo x", "it is not a regular file"],
    ["mkdir x", "it is a folder, not a file"],
    ["true", "there is no such file"],
    ["head -c 1048577 /dev/zero | tr '\\0' '#' >x", "it is over the limit of 1 MiB"],
  ])("after %s the default stands in", (script, message) => {
    const box = new Sandbox();
    box.sh(script);
    const config = load(box, { configFile: box.path("x") });
    expect(config.problems).toEqual([{ kind: "file", file: box.path("x"), path: [], message }]);
    expect(config.root.format).toBe(load(box).root.format);
  });

  test("exactly 1 MiB is read", () => {
    expect(load(new Sandbox('format = "a"\n'.padEnd(1024 * 1024, "#"))).root.format).toBe("a");
  });
});

describe("reloading", () => {
  test("gives the same object until a file changes, however soon and slightly", () => {
    const box = new Sandbox();
    for (const digit of "0123456789") {
      box.config(`format = "${digit}"`);
      expect(load(box).root.format).toBe(digit);
      expect(load(box)).toBe(load(box));
    }
  });

  test("sees a change to a file that has long been still, an extended one and a link's target", () => {
    const box = new Sandbox().files({ "~/a.toml": 'extends = "b.toml"', "~/b.toml": 'format = "b"' });
    box.files({ "~/.config/prompt/": "", "~/c.toml": 'format = "c"' });
    symlinkSync(box.path("~/a.toml"), box.configFile);
    setSystemTime(Date.now() + 60_000);
    try {
      expect(load(box).root.format).toBe("b");
      expect(load(box)).toBe(load(box));
      box.files({ "~/b.toml": 'format = "bb"' });
      expect(load(box).root.format).toBe("bb");
      rmSync(box.configFile);
      symlinkSync(box.path("~/c.toml"), box.configFile);
      expect(load(box).root.format).toBe("c");
    } finally {
      setSystemTime();
    }
  });

  test("a half-written file keeps the last good config, and recovers", () => {
    const box = new Sandbox('format = "good"');
    load(box);
    box.config('add_newline = false\nformat = "bet');
    expect(load(box)).toMatchObject({ root: { format: "good" }, problems: [{ file: box.configFile, line: 2 }] });
    expect(load(box)).toBe(load(box));
    box.config('format = "better"');
    expect(load(box)).toMatchObject({ root: { format: "better" }, problems: [] });
  });

  test("another file's last good config does not stand in", () => {
    load(new Sandbox('format = "other"'));
    expect(load(new Sandbox("format =")).root.format).toBe(load(new Sandbox()).root.format);
  });
});

describe("syntax errors", () => {
  test.each([
    ['a = 1\nformat = "x\n', /^config.toml:2:12: unterminated string/],
    ['format = "a"\n\n  format = "b"', /^config.toml:3:3: cannot redefine key 'format'/],
    ["[jobs]\n[time]\n[jobs]", /^config.toml:3:1: cannot redefine table 'jobs'/],
    ["format = bare", /^config.toml:1:10: strings must be quoted/],
    ['format = """\n😀 \\$x\n"""', /^config.toml:2:4: invalid escape.*single quotes/],
    ["format = “x”", /^config.toml:1:10: .*curly quotes/],
    ['format =\u00a0"x"', /^config.toml:1:9: .*no-break/],
    ['a = "\\e"\nb = { c = 1,\n}\nd = [\n1,\n2 3]', /^config.toml:6:3: /],
    ["a = 9223372036854775807\nb", /^config.toml:2:/],
    [`a = ${"[".repeat(200_000)}`, /^config.toml:1:1: tables or lists are nested too deeply/],
    [`a = ${"[".repeat(70)}${"]".repeat(70)}`, /nested over 64 deep/],
  ])("%#", (toml, expected) => {
    expect(problemsOf(new Sandbox(toml))[0]).toMatch(expected);
  });
});

describe("files as people save them", () => {
  const clean = '# café\nformat = """\n❯ a\\\n  b\n😀"""\n';
  const utf16 = (text: string) => Buffer.from(text, "utf16le");
  const utf32 = (text: string) => Buffer.from(Uint32Array.from([...text], (each) => each.codePointAt(0)).buffer);
  test.each([
    ["a byte-order mark", `\ufeff${clean}`],
    ["two marks", `\ufeff\ufeff${clean}`],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["CRCRLF", clean.replaceAll("\n", "\r\r\n")],
    ["a last Ctrl-Z", `${clean}\x1a`],
    ["UTF-16LE", utf16(`\ufeff${clean.replaceAll("\n", "\r\n")}`)],
    ["UTF-16LE with no mark", utf16(clean)],
    ["UTF-16BE", utf16(`\ufeff${clean}`).swap16()],
    ["UTF-32LE", utf32(`\ufeff${clean}`)],
    ["UTF-32BE", utf32(`\ufeff${clean}`).swap32()],
    ["a comment in Latin-1", Buffer.concat([Buffer.from("# café\n", "latin1"), Buffer.from(clean)])],
    ["TOML 1.1 with a 64-bit integer", `${clean}jobs = {\n symbol = "\\e\\x41",\n priority = 0x7fffffffffffffff,\n}`],
  ])("%s", (_, content) => {
    const box = new Sandbox();
    box.files({ [box.configFile]: content });
    expect(load(box).root.format).toBe("❯ ab\n😀");
    expect(problemsOf(box)).toEqual([]);
  });

  test("a value in a legacy code page is named", () => {
    const box = new Sandbox();
    box.files({ [box.configFile]: Buffer.from('\nformat = "\xbb\x80"', "latin1") });
    expect(load(box).root.format).toBe("»€");
    expect(problemsOf(box)).toEqual([expect.stringMatching(/^config.toml:2: .*legacy code page.*Windows-1252/)]);
  });

  test("slips are read as meant", async () => {
    const box = new Sandbox(`palette = "p"
      palettes.p.orange = 208
      jobs = { disabled = "false", number_threshold = "3", style = "orange" }`);
    expect(await box.render("$jobs", { jobs: 2, shell: "ansi" })).toBe("\x1b[38;5;208m✦\x1b[0m ");
  });

  test("keys that look like numbers keep their place", async () => {
    const members = ["b", "10", "2"].map((name) => `[env_var.${name}]\ndefault = "${name}"\nformat = "$env_value "`);
    const box = new Sandbox(`extends = "base.toml"\n${members.join("\n")}`);
    box.files({
      "~/.config/prompt/base.toml": 'directory = { format = "$path", substitutions = { project = "1", 1 = "one" } }',
    });
    expect(await box.render("$env_var$directory")).toBe("b 10 2 ~/one");
  });

  test("names of Object's own members are ordinary keys", () => {
    const box = new Sandbox('palette = "constructor"\n[__proto__]\nformat = "x"\n[jobs]\ntoString = 1');
    expect(load(box).root.format).toBe("$all");
    expect(problemsOf(box)).toHaveLength(3);
  });
});
