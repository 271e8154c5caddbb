import { describe, expect, test } from "bun:test";
import { readFileSync, symlinkSync } from "node:fs";
import { configure, explanation, snapshot, vcsSandbox } from "./support.ts";

const ID = "kmoqsuwylnprtvxzkmoqsuwylnprtvxz";

/** A jj that prints these fields, and records its arguments and what its repository holds. */
function standIn({ own = "", parents = "", conflict = false, divergent = false, prefix = "km" }, extra = "") {
  const summary = divergent ? "km/1 test" : "";
  const output = [ID, prefix, "0123456789abcdef", "01", conflict, divergent, summary, "Fix it", own, parents].join(
    "\0",
  );
  return vcsSandbox(`jj_bookmark.symbol = ""\n${extra}`)
    .files({ ".jj/repo/store/": "", ".jj/repo/config.toml": "", "~/output": output })
    .tool("jj", 'echo "$@" >> ~/calls; ls "$(echo "$2" | cut -d= -f2)/.jj/repo" > ~/seen; cat ~/output');
}

describe("with a stand-in for jj", () => {
  test.each([
    [{ own: "main\t\tmain\n", parents: "old\t\told\n" }, "", "on main (+1 others) "],
    [{ parents: "a\t\ta*\nb\t\tb\nc\torigin\tc@origin\n" }, "", "on a* (+2 others) "],
    [
      { own: "a\t\ta\nb\tup\tb@up\nc\torigin\tc@origin\n" },
      'jj_bookmark.ignore_names = ["a"]\njj_bookmark.ignore_remotes = ["up"]',
      "on c@origin ",
    ],
    [{ own: "feature\torigin\tfeature@origin??\n" }, "jj_bookmark.truncation_length = 3", "on fea…@ori…* "],
    [{}, "", ""],
  ])("bookmarks %j", async (fields, extra, shown) => {
    expect(await standIn(fields, extra).render("$jj_bookmark")).toBe(shown);
  });

  test("the change id is never shorter than its unique prefix", async () => {
    const troubled = { conflict: true, divergent: true };
    expect(await standIn(troubled).render("$jj_change")).toBe("kmoqsuw/1 [=??] ");
    expect(await standIn(troubled, "jj_change.id_length = 5").render("$jj_change")).toBe("kmoqs/1 [=??] ");
    const starship = standIn(troubled).files({ "~/.config/starship.toml": "" }).config('extends = "../starship.toml"');
    expect(await starship.render("$jj_change")).toBe("kmoqsuw/1 ");
    expect(await standIn(troubled, 'jj_change.style = "red"').render("$jj_change")).toBe("kmoqsuwy [=??] ");
    expect(await standIn({}, 'extends = "default"').render("$jj_change", { shell: "ansi" })).toBe(
      "\x1b[1;35mkmoqsuwy\x1b[0m ",
    );
    const format = 'jj_change.format = "$prefix|$rest $commit $description"\njj_change.id_length = 3';
    expect(await standIn({}, format).render("$jj_change")).toBe("km|o 012 Fix it");
    expect(await standIn({ prefix: "kmoq" }, format).render("$jj_change")).toBe("kmoq| 012 Fix it");
  });

  test("one run serves both segments, with no snapshot and none of the repository's config", async () => {
    const box = standIn({});
    await box.render("$jj_bookmark$jj_change");
    const calls = readFileSync(box.path("~/calls"), "utf8");
    expect(calls.match(/--ignore-working-copy --at-operation=@/g)).toHaveLength(1);
    expect(readFileSync(box.path("~/seen"), "utf8")).toBe("index\nop_heads\nop_store\nstore\nsubmodule_store\n");
  });

  test("a link in place of the repository does not bring a private file into the explanation", async () => {
    const box = vcsSandbox().files({ ".jj/": "", "~/.netrc": "secret" });
    box.sh("chmod 600 ~/.netrc; ln -s ~/.netrc .jj/repo");
    expect(await explanation(box, "jj_change")).toEndWith(
      "links to a private file outside its folder, and is not read",
    );
  });

  test.each([
    ["echo 'Error: broken' >&2; echo Hint >&2; exit 1", "jj exited with 1: Error: broken"],
    ["echo nonsense", "the output of jj log is not understood"],
  ])("a jj that does %j gives unknown", async (script, reason) => {
    const box = standIn({}).tool("jj", script);
    expect(await box.render("$jj_bookmark$jj_change")).toBe("on (unknown) ⌀ ");
    expect(await explanation(box, "jj_change")).toBe(reason);
    expect(await configure(box, 'jj_change.format = "$change(<$conflicted>)"').render("$jj_change")).toBe("<⌀>");
  });
});

const jj = Bun.which("jj");

describe.skipIf(!jj)("with the real jj (needs jj)", () => {
  function repository(script: string) {
    const box = vcsSandbox('jj_bookmark.symbol = ""');
    Object.assign(box.env, { JJ_USER: "test", JJ_EMAIL: "test@example.com" });
    symlinkSync(jj as string, `${box.bin}/jj`);
    box.sh(`jj git init --colocate; echo 1 > a; jj commit -m start; jj bookmark create main -r @-; ${script}`);
    return box;
  }
  const changeId = (box) => box.sh("jj log --ignore-working-copy --no-graph -r @ -T 'change_id.short(7)'");

  test("nothing is snapshotted or written, and the repository's config is not read", async () => {
    const box = repository("echo 2 > a");
    const id = changeId(box);
    box.files({ ".jj/repo/config.toml": "not TOML" });
    const before = snapshot(box.directory);
    expect(await box.render("$jj_bookmark$jj_change")).toBe(`on main ${id} `);
    expect(snapshot(box.directory)).toEqual(before);
  });

  test("a conflict, and the bookmark of the later parent", async () => {
    const box = repository(
      "echo 2 > a; jj bookmark create x -r @; jj new main; echo 3 > a; jj bookmark create y -r @; jj new x y",
    );
    expect(await box.render("$jj_bookmark$jj_change")).toBe(`on y ${changeId(box)} [=] `);
  });

  test("a bookmark that has moved since it was pushed", async () => {
    const box = repository("git init -q --bare ../remote; jj git remote add origin ../remote");
    box.sh("git push -q origin main; jj bookmark track main@origin; jj bookmark set main -r @");
    expect(await box.render("$jj_bookmark")).toBe("on main* ");
  });

  test("the status and the metrics see edits that jj has not recorded, and add no operation", async () => {
    const box = repository("jj new; jj new; echo 2 > a; seq 3 > b");
    const operations = () => box.sh("jj operation log --ignore-working-copy --no-graph -T id");
    const before = operations();
    expect(await box.render("$jj_bookmark$jj_metrics$jj_status")).toBe("on main +4 -1 [◌+~] ");
    expect(operations()).toBe(before);
  });

  test("a repository that brings a config gets no snapshot, and says so", async () => {
    const box = repository("echo 2 > a").files({ ".jj/repo/config.toml": "not TOML" });
    const before = snapshot(box.directory);
    expect(await box.render("$jj_status")).toBe("[◌⌀] ");
    expect(snapshot(box.directory)).toEqual(before);
  });

  test("a second workspace has its own change", async () => {
    const box = repository("jj workspace add ../second").cd("~/second");
    expect(await box.render("$jj_change")).toBe(`${changeId(box)} `);
  });

  test("concurrent operations are left for jj to merge", async () => {
    const box = repository("jj describe -m one; jj describe --at-operation @- -m two");
    const before = snapshot(box.directory);
    expect(await configure(box).render("$jj_change")).toBe("⌀ ");
    expect(snapshot(box.directory)).toEqual(before);
  });
});
