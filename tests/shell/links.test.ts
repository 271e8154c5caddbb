import { expect, test } from "bun:test";
import { hostname } from "node:os";
import fc from "fast-check";
import { encode } from "../../src/shell/encode.ts";
import { GENERAL_PRESETS } from "../presets/general.ts";
import { withPrograms } from "../support/neighbours.ts";
import { type Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { pushedTo } from "../vcs/forge/fixtures.ts";
import { promptConfig } from "./fixtures.ts";

closeTerminalsAfterEach();

const ON = "directory.link = true\ngit_branch.link = true\n";
const GITHUB = "https://me:secret@github.com/shop/cart.git";
const LINK = /\x1b\]8;;(.*?)\x1b\\/g;
const urlsIn = (output: string) => [...output.matchAll(LINK)].map(([, url]) => url);

test.each([
  [GITHUB, "https://github.com/shop/cart/tree/a/b%23%25"],
  ["git@gitlab.example:a/b/cart", "https://gitlab.example/a/b/cart/-/tree/a/b%23%25"],
  ["ssh://git@codeberg.org:22/shop/cart", "https://codeberg.org/shop/cart/src/branch/a/b%23%25"],
  ["git@ssh.dev.azure.com:v3/shop/web/cart", "https://dev.azure.com/shop/web/_git/cart?version=GBa/b%23%25"],
  ["http://own.example:3000/cart", "http://own.example:3000/cart/log?h=a/b%23%25"],
  ["javascript://github.com/shop/cart", undefined],
  ["/srv/cart", undefined],
])("a branch at %s links to %s", async (remote, page) => {
  const box = pushedTo(remote, `${ON}git_branch.host_links = { "own.example" = "$site/$repo/log?h=$branch" }`, "a/b#%");
  expect(urlsIn(await box.render("$git_branch", { shell: "ansi" }))).toEqual(page ? [page, ""] : []);
});

test("there is no link for a branch that is not pushed, a folder that is gone, or a terminal that would print it", async () => {
  const box = pushedTo(GITHUB, ON);
  const urls = async (request = {}) => urlsIn(await box.render("$directory$git_branch", { shell: "ansi", ...request }));
  expect(await urls()).toHaveLength(4);
  for (const TERM of ["linux", "dumb", "screen.xterm", "eterm-color"])
    expect(await urls({ env: { TERM } })).toEqual([]);
  expect(await urls({ directory: box.path("gone") })).toEqual([]);
  box.sh("git checkout -qb private");
  expect(await urls()).toEqual([`file://${hostname()}${box.directory}`, ""]);
});

test.each(GENERAL_PRESETS)("under %s, links change nothing else at any width", (preset) => {
  const box = pushedTo(GITHUB, "", "feature/a-rather-long-name-for-a-branch").cd("some/deeply/nested/folder");
  const print = (keys: string, width: number) =>
    box
      .config(`extends = "${preset}"\n${keys}`)
      .prompt(["print", "--wait", "--shell", "ansi", "--terminal-width", `${width}`]).stdout;
  for (const width of [40, 200]) {
    const linked = print(ON, width);
    const schemes = urlsIn(linked).map((url) => url.split(":")[0]);
    // A narrow line may have no room for the branch.
    expect(schemes).toEqual(width > 40 || linked.includes("feature") ? ["file", "", "https", ""] : ["file", ""]);
    expect(linked.replace(LINK, "")).toBe(print("", width));
  }
});

test("no URL can end its sequence, or be read by a shell", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary", minLength: 1 }), fc.string(), (odd, ascii) => {
      const output = encode([{ kind: "data", text: "x", link: odd + ascii }], "ansi");
      expect(output).toMatch(/^\x1b\]8;;[\w%:/?#=&@.~+-]+\x1b\\x\x1b\]8;;\x1b\\$/);
    }),
    { seed: 1 },
  );
});

function open(box: Sandbox, shell: string) {
  if (shell !== "nu") return Terminal.shell(box, shell as never, { columns: 60 });
  Object.assign(box.env, { XDG_CONFIG_HOME: box.path("~/.config"), XDG_DATA_HOME: box.path("~/.local/share") });
  withPrograms(box, "nu").files({ "~/.config/nushell/config.nu": "$env.config.show_banner = false\n" });
  expect(box.prompt(["setup", "nu"]).code).toBe(0);
  return new Terminal(box, ["nu"], { columns: 60 });
}

// Elvish would show the sequences as text, and so gets none.
test.each(["zsh", "bash", "fish", "nu", "xonsh", "tcsh", "elvish"])("%s keeps names and widths", async (shell) => {
  const keys = `latency_budget = 20000\nright_format = "$git_branch"\n${ON}git_branch.format = "[$branch](red)"`;
  const box = pushedTo(GITHUB, promptConfig("$directory", keys), "b%F!$(x){y}").cd("a %n!`x`;日");
  const terminal = open(box, shell);
  const line = /^project\/a %n!`x`;日 > +b%F!\$\(x\)\{y\}$/;
  await terminal.shows(line);
  const sent = terminal.record();
  terminal.enter("");
  await terminal.shows(/\nproject.* > +b%F.*\{y\}$/);
  // The shell goes back to the start of the input by its own count of the prompt's width.
  terminal.type("zq");
  await terminal.shows(/> zq/);
  terminal.press(shell === "elvish" ? "Home" : "C-a");
  terminal.type("w");
  await terminal.shows(/日 > wzq/);
  await until(
    () => terminal.cursor.x === 23,
    () => JSON.stringify(terminal.cursor),
  );
  const urls = [
    `file://${hostname()}${box.home}/project/a%20%25n%21%60x%60%3B%E6%97%A5`,
    "https://github.com/shop/cart/tree/b%25F%21%24%28x%29%7By%7D",
    "",
  ];
  await until(() => sent().includes("q"));
  expect(new Set(urlsIn(sent()))).toEqual(new Set(shell === "elvish" ? [] : urls));
  expect(urlsIn(sent()).at(-1) ?? "").toBe("");
});
