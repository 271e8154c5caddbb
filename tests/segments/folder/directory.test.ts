import { describe, expect, test } from "bun:test";
import { chmodSync, rmSync, symlinkSync } from "node:fs";
import { marked } from "../../layout/support.ts";
import { asOrdinaryUser } from "../../support/ordinary-user.ts";
import { Sandbox } from "../../support/sandbox.ts";

function at(folder: string, options = "") {
  return new Sandbox(`[directory]\n${options}`).cd(folder);
}

async function shown(box: Sandbox, request = {}) {
  return (await box.render("$directory", request)).trimEnd();
}

async function styled(box: Sandbox) {
  return marked(await box.render("$directory", { shell: "ansi" }));
}

/** In `~/code/app/src/lib/deep`, where `app` is a repository. */
function inRepo(options: string, marker = ".git/") {
  const box = at("~/code/app/src/lib/deep", options).files({ [`~/code/app/${marker}`]: "" });
  if (marker === ".git/") box.sh("git init -q ~/code/app");
  return box;
}

test.each([
  ["~/", "", "~"],
  ["~/a/b", "", "~/a/b"],
  ["~/a/b/c", "", "a/b/c"],
  ["~/a/b/c", "truncation_length = 0", "~/a/b/c"],
  ["~/a/b/c", 'truncation_symbol = "…/"', "…/a/b/c"],
  ["~/a/b/c", 'truncation_symbol = ">"', ">a/b/c"],
  ["~/a", 'home_symbol = "H"', "H/a"],
  ["~/.config/nvim/lua/a/b", "fish_style_pwd_dir_length = 1", "~/.c/n/lua/a/b"],
  ["~/日本語/a/b/c", 'fish_style_pwd_dir_length = 2\nshortened_symbol = "*"', "~/日本*/a/b/c"],
  ["~/a/b/c/d", "keep_first = 1\ntruncation_length = 2", "~/…/c/d"],
  ["~/a/b/c/d", 'keep_first = 2\ntruncation_length = 1\ntruncation_symbol = "⋯"', "~/a/⋯/d"],
  ["~/a/b", "keep_first = 1\ntruncation_length = 2", "~/a/b"],
  ["~/0123456789/12345678", 'max_folder_length = 8\nellipsis = ".."', "~/012..789/12345678"],
  ["~/日本語のフォルダ", "max_folder_length = 7", "~/日…ルダ"],
  ["~/a/b/c", 'separator = " > "\ntruncation_symbol = "…/"', "… > a > b > c"],
  ["~/src/java/x", 'substitutions = { "src/java" = "J", J = "$&" }', "~/$&/x"],
  ["~/v12/v3", "substitutions = [{ from = 'v(\\d+)', to = '<$1>', regex = true }]", "~/<12>/v3"],
  ["~/one/a/b/c", 'fish_style_pwd_dir_length = 1\nsubstitutions = { c = "d" }', "a/b/d"],
  ["~/Documents/tax", 'bookmarks = { "~/Documents/" = "docs" }', "docs/tax"],
  ["~/Documents2", 'bookmarks = { "~/Documents" = "docs" }', "~/Documents2"],
  ["~/www/a.org/html/css", 'bookmarks = { "~/www" = "w", "~/www/*/html" = "~$1" }', "~a.org/css"],
  ["~/a%b $(x)\n\x1b", "", "~/a%b $(x)^J^["],
])("%j with %j is %j", async (folder, options, expected) => {
  expect(await shown(at(folder, options))).toBe(expected);
});

test.each([
  ["/", "", "/"],
  ["/", 'separator = " > "', "/"],
  ["/a/b/c", "", "/a/b/c"],
  ["/a/b/c/d", "", "b/c/d"],
  ["/usr/b/c/d", "fish_style_pwd_dir_length = 1", "/u/b/c/d"],
  ["/a/b/c/d", "keep_first = 1\ntruncation_length = 2", "/a/…/c/d"],
  ["/a/b", 'separator = " > "', "/ > a > b"],
])("outside the home, %j with %j is %j", async (directory, options, expected) => {
  expect(await shown(at(".", `format = "$path"\n${options}`), { directory })).toBe(expected);
});

test("the home can be left absolute", async () => {
  const box = at(".", "contract_home = false\ntruncation_length = 0");
  expect(await shown(box)).toBe(box.directory);
});

test("a unique prefix tells a folder from the folders beside it", async () => {
  const box = at("~/projects/src/app/end", "unique_prefix = true\ntruncation_length = 1");
  box.files({ "~/projects/srcs/": "", "~/projects/src/a-file": "" });
  expect(await shown(box)).toBe("~/projects/src/a/end");
  rmSync(box.path("~/project"), { recursive: true });
  expect(await shown(box.files({ "~/print/": "" }))).toBe("~/pro/src/a/end");
});

test("zsh's named directories apply when asked for, and the home keeps its symbol", async () => {
  const box = at("~/work/api", "use_named_directories = true");
  const namedDirectories = { w: box.path("~/work"), me: box.home };
  expect(await shown(box, { namedDirectories })).toBe("~w/api");
  expect(await shown(box.cd("~/"), { namedDirectories })).toBe("~");
  expect(await shown(box.config("").cd("~/work"), { namedDirectories })).toBe("~/work");
});

describe("in a repository", () => {
  test.each([
    ["truncation_length = 0", "app/src/lib/deep"],
    ["", "src/lib/deep"],
    ['truncation_length = 0\ntruncation_symbol = "…/"', "…/app/src/lib/deep"],
    ["truncation_length = 0\ntruncate_to_repo = false", "~/code/app/src/lib/deep"],
    ["truncation_length = 9\nfish_style_pwd_dir_length = 1", "~/c/app/src/lib/deep"],
    ["truncation_length = 1\nkeep_repo_root = true", "app/…/deep"],
    ["truncation_length = 1\nkeep_repo_root = true\nfish_style_pwd_dir_length = 1", "~/c/app/s/l/deep"],
    ['bookmarks = { "~/code/app/src" = "S" }', "S/lib/deep"],
  ])("%j gives %j", async (options, expected) => {
    expect(await shown(inRepo(options))).toBe(expected);
  });

  test.each([".git/", ".hg/", ".svn/", ".fslckout"])("the top folder of %s is underlined and kept", async (marker) => {
    const options = 'truncation_length = 1\nkeep_repo_root = true\nrepo_root_style = "underline"\nstyle = "blue"';
    expect(await styled(inRepo(options, marker))).toBe("<4>app<34>/…/deep<0> ");
  });

  test("the part above has its own style, and a top folder that is cut off has none", async () => {
    const options = 'truncate_to_repo = false\nrepo_root_style = "red"\nbefore_repo_root_style = "green"\nstyle = ""';
    expect(await styled(inRepo(`${options}\ntruncation_length = 5`))).toBe("<32>code/<31>app<0>/src/lib/deep ");
    expect(await styled(inRepo(options))).toBe("src/lib/deep ");
  });

  test("one at the home does not hide the home symbol", async () => {
    const box = at("~/a");
    box.sh("git init -q ~");
    expect(await shown(box)).toBe("~/a");
  });

  test("a link keeps its name, unless links are resolved", async () => {
    const box = inRepo("");
    symlinkSync(box.path("~/code/app"), box.path("~/link"));
    symlinkSync(box.path("~/code/app/src"), box.path("~/inside"));
    expect(await shown(box.cd("~/link/src"))).toBe("link/src");
    expect(await shown(box.cd("~/inside"))).toBe("~/inside");
    expect(await shown(box.config("directory.use_logical_path = false"))).toBe("app/src");
  });
});

test("parts have styles of their own, added to the whole's", async () => {
  const parts = 'style = "blue"\nlast_style = "bold"\nseparator_style = "green"\nshortened_style = "dimmed"';
  const box = at("~/one/two", `${parts}\nfish_style_pwd_dir_length = 1\ntruncation_length = 1`);
  expect(await styled(box)).toBe("<34>~<32>/<2;34>o<32>/<1;34>two<0> ");
});

test("a removed folder keeps its path and is flagged", async () => {
  const box = at("gone");
  rmSync(box.directory, { recursive: true });
  expect(await shown(box)).toBe("~/project/gone (missing)");
});

test("a read-only folder is marked and styled", () => {
  const box = at("locked", 'style_when = { read_only = "purple", writable = "yellow" }');
  const print = [...asOrdinaryUser(box), "prompt", "print", "--wait", "--shell", "ansi", "--format", "$directory"];
  chmodSync(box.directory, 0o555);
  expect(marked(box.run(print).stdout)).toBe("<1;35>~/project/locked<35>🔒<0> ");
  expect(marked(box.cd("/tmp").run(print).stdout)).toBe("<1;33>/tmp<0> ");
});

test("a bad regular expression is reported with its key", async () => {
  const box = at(".", 'substitutions = [{ from = "(", to = "", regex = true }]');
  await expect(shown(box)).rejects.toThrow(/substitutions.*from.*not a regular expression/);
});
