import { describe, expect, test } from "bun:test";
import type { Sandbox } from "../../support/sandbox.ts";
import { copyOfRepository } from "./hg-fixture.ts";
import { configure, explanation, vcsSandbox } from "./support.ts";

const hgPrompt = (box: Sandbox, ...args: string[]) => box.prompt(["hg", ...args]).stdout;

/** Expands all the templates in one run. */
function expectExpansions(box: Sandbox, expected: Record<string, string>) {
  const templates = Object.keys(expected);
  const lines = hgPrompt(box, templates.join("\n")).split("\n");
  expect(Object.fromEntries(templates.map((template, at) => [template, lines[at]]))).toEqual(expected);
}

describe("the examples in hg-prompt's manual", () => {
  test("usage", () => {
    const box = copyOfRepository();
    expectExpansions(box, {
      test: "test",
      "currently on {branch}": "currently on default",
      "currently on {branch} and at {bookmark}": "currently on default and at ",
      "currently on {branch} {and at {bookmark}}": "currently on default ",
      "{currently on {branch}}": "currently on default",
    });
    expect(hgPrompt(box, "--angle-brackets", "<currently on <branch>>")).toBe("currently on default");
    box.sh("hg bookmark my-book");
    expect(hgPrompt(box, "currently on {branch} {and at {bookmark}}")).toBe("currently on default and at my-book");
  });

  test("the two sample prompts", () => {
    const box = copyOfRepository();
    for (const [step, shown] of [
      ["hg update feature", "feature"],
      ["touch sample", "feature?"],
      ["hg add sample", "feature!"],
      ["hg commit -m 'Add a file.'", "feature"],
      ["hg update default", "default"],
      ["hg update 0", "default^"],
    ]) {
      box.sh(step);
      expectExpansions(box, {
        "{on {branch}}{status}{update}": `on ${shown}`,
        "[{branch}{status}{update}]": `[${shown}]`,
      });
    }
  });
});

test("changesets, tags and places", () => {
  const box = copyOfRepository();
  const [first, feature, second, tip] = box.sh("hg log -r 'all()' -T '{node} '").split(" ");
  box.sh("hg update -q 2");
  expectExpansions(box, {
    "{rev} {node} {node|short}": `2 ${second} ${second.slice(0, 12)}`,
    "{with {rev|merge}}{with {node|merge}}": "",
    "{tip} {tip|node} {tip|node|short}": `3 ${tip} ${tip.slice(0, 12)}`,
    "{tags} {tags|, } {tags|quiet|+}": "stable v1 stable, v1 stable+v1",
    [`{count} {count|branch(feature) | ${first}} {count|none()} {count|file("b")}`]: "4 2 0 1",
    "{root} {root|basename}": `${box.directory} project`,
    "{a{branch|quiet}}{b{closed}}{c{task}}{d{queue}}{e{patch|count}}{f{patches}}": "",
  });
  box.sh("hg update -q 3; hg merge -q feature --tool :other; touch new");
  expectExpansions(box, {
    "{rev|merge} {node|merge|short}": `1 ${feature.slice(0, 12)}`,
    "{tags}/{tags|quiet}": "tip/",
    "{status} {status|modified} {status|unknown} {status|modified|unknown}": "! ! ? !?",
  });
  box.sh("hg update -qC feature; hg commit --close-branch -m done");
  expectExpansions(box, { "{branch|quiet}{closed}{update}{status|modified}": "featureX" });
});

test("an empty repository", () => {
  const box = vcsSandbox();
  box.sh("hg init");
  expectExpansions(box, {
    "{branch}{rev}{tip}{update}{status}{closed} {count} {node|short}": "default 0 000000000000",
  });
});

test("patch queues", () => {
  const box = copyOfRepository().files({ ".hg/hgrc": "[extensions]\nmq =" });
  expectExpansions(box, { "{patch|count}{a{patch|count|quiet}}{b{patch}}{c{patches}}{d{queue}}": "0" });
  box.sh("hg qnew bottom-patch; hg qnew middle-patch; hg qnew top-patch; hg qpop");
  expectExpansions(box, {
    "{patches}": "bottom-patch -> middle-patch -> top-patch",
    "{queue} {patch} {patch|count} {patch|applied} {patch|unapplied|quiet}": "patches middle-patch 3 2 1",
    "{patches|reverse|join(,)}": "top-patch,middle-patch,bottom-patch",
    "{patches|hide_applied} / {patches|hide_unapplied}": "top-patch / bottom-patch -> middle-patch",
    "{patches|join()|pre_applied([)|post_applied(])|pre_unapplied(<)|post_unapplied(>)}":
      "[bottom-patch][middle-patch]<top-patch>",
  });
  box.sh("hg qpop -a; hg qqueue --create other");
  expectExpansions(box, { "{queue}": "other" });
});

test("the branch's heads are found without repo.branchheads, which Mercurial 7.2 lacks", () => {
  const box = copyOfRepository().files({
    "~/newer.py": "from mercurial import localrepo\ndel localrepo.localrepository.branchheads",
  });
  box.sh("hg update -q 2");
  expect(hgPrompt(box.files({ "~/.hgrc": "[extensions]\nnewer = ~/newer.py" }), "{update}{closed}")).toBe("^");
});

test("a link does not bring a private file into the list of patches", () => {
  const box = copyOfRepository().files({ ".hg/hgrc": "[extensions]\nmq =", ".hg/patches/": "", "~/.netrc": "secret" });
  box.sh("chmod 600 ~/.netrc; ln -s ~/.netrc .hg/patches/series");
  expect(box.prompt(["hg", "{patches}"])).toMatchObject({ stdout: "⌀", stderr: expect.stringContaining("private") });
});

test("the task comes from the user's tasks extension (a stand-in here)", () => {
  const box = copyOfRepository();
  box.files({ "~/tasks.py": "def current(repo): return b'tidy'", "~/.hgrc": "[extensions]\ntasks = ~/tasks.py" });
  expect(hgPrompt(box, "{task}")).toBe("tidy");
});

test("a name stays text, and the template's own escapes pass", () => {
  const box = vcsSandbox().files({ ".hg/branch": "{root}%n\x1b[2J" });
  expect(hgPrompt(box, "\x1b[1m{branch}%f")).toBe("\x1b[1m{root}%n^[[2J%f");
  expect(hgPrompt(box, "--shell", "zsh", "{branch}%f")).toBe("{root}%%n^[[2J%f");
});

test("outside a repository it prints only a message, unless --path leads to one", () => {
  const box = vcsSandbox().files({ "inner/.hg/": "" });
  expect(box.prompt(["hg", "on {branch}"])).toEqual({
    code: 1,
    stdout: "",
    stderr: `prompt: ${box.directory} is not in a Mercurial repository\n`,
  });
  expect(hgPrompt(box, "--path", "inner", "on {branch}")).toBe("on default");
});

test("a keyword that fails is marked, and costs only itself", () => {
  const { code, stdout, stderr } = copyOfRepository().prompt(["hg", "{rev} {count|nosuch()} {branch}"]);
  expect([code, stdout]).toEqual([1, "3 ⌀ default"]);
  expect(stderr).toContain("unknown identifier: nosuch");
});

test("a slow hg is ended at the timeout", () => {
  const box = configure(copyOfRepository(), "hg.timeout = 20").tool("hg", "exec sleep 60");
  expect(box.prompt(["hg", "{branch}{status}"])).toEqual({
    code: 1,
    stdout: "default⌀",
    stderr: "prompt: hg was ended at its timeout of 20 ms\n",
  });
});

test("the hg segment takes the same templates, and needs no hg for what files say", async () => {
  const box = copyOfRepository().files({ new: "" });
  expect(await box.render("$hg")).toBe("on \ue0a0 default? ");
  box.env.PATH = box.bin;
  expect(await box.render("$hg")).toBe("on \ue0a0 default⌀ ");
  expect(await explanation(box, "hg")).toBe("hg is not installed");
  configure(box, "hg.template = '<[<branch>]$x>'\nhg.angle_brackets = true\nhg.format = '$output'");
  expect(await box.render("$hg")).toBe("[default]$x");
});
