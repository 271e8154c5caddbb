import { Database } from "bun:sqlite";
import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import fc from "fast-check";
import { configure, explanation, snapshot, vcsSandbox } from "./support.ts";

const origin = vcsSandbox();
const url = `file://${origin.home}/the%20repository`;
origin.files({
  "trunk/src/a": "1\n",
  "trunk/b": "1\n",
  "branches/fix 100%/src/a": "2\n",
  "tags/v1/a": "",
  "loose/in/a": "",
});
origin.sh(`svnadmin create ~/"the repository"; svn import -qm start . ${url}`);

function checkOut(path: string) {
  const box = vcsSandbox('svn_branch.symbol = ""');
  box.env.SVN_I_LOVE_CORRUPTED_WORKING_COPIES_SO_DISABLE_SLEEP_FOR_TIMESTAMPS = "yes";
  box.cd("copy @ ?#").sh(`svn checkout -q ${url}/${path} .`);
  return box;
}

test.each([
  ["", "on the repository "],
  ["trunk/src", "on trunk "],
  ["branches/fix 100%/src", "on fix 100% "],
  ["tags/v1", "on 🏷 v1 "],
  ["trunk/unversioned/deep", "on trunk "],
])("in a checkout of everything, the folder %j is %j", async (folder, shown) => {
  expect(await checkOut("").cd(folder).render("$svn_branch")).toBe(shown);
});

test("outside the usual layout, the name is the working copy's", async () => {
  expect(await checkOut("loose").cd("in").render("$svn_branch")).toBe("on loose ");
});

test("a switched folder has its own branch", async () => {
  const box = checkOut("trunk");
  box.sh(`svn switch -q --ignore-ancestry "^/branches/fix%20100%25/src" src`);
  expect(await box.render("$svn_branch")).toBe("on trunk ");
  expect(await box.cd("src").render("$svn_branch")).toBe("on fix 100% ");
});

test("the status covers the whole working copy from anywhere in it, and changes nothing", async () => {
  const box = checkOut("trunk");
  const root = box.directory;
  expect(await box.render("$svn_status")).toBe("");
  box.sh(`echo more >> b; svn lock -q b; rm src/a; mkdir new; touch 'é <lock> item="conflicted"'`);
  const before = snapshot(root);
  for (const folder of ["src", "new", ".svn"]) {
    const shown = await box
      .cd(`${root}/${folder}`)
      .render("$svn_branch$svn_status", { env: { LANG: "C" }, utf8: true });
    expect(shown).toBe("on trunk [⊠✘!?] ");
  }
  expect(snapshot(root)).toEqual(before);
  expect(await explanation(box, "svn_status")).toContain("⊠ this working copy holds locks");
});

test("text and tree conflicts, and changed properties", async () => {
  const box = checkOut("branches");
  configure(box, 'svn_status.conflicted = "=$count"').cd("fix 100%");
  box.sh("echo 33 > src/a; echo 1 > src/b; svn add -q src/b; svn commit -qm next; svn update -q -r1");
  box.sh("echo 444 > src/a; touch src/b; svn update -q --accept postpone; svn propset -q key value .");
  expect(await box.render("$svn_status")).toBe("[=2!?] ");
});

test("the summary is clean, dirty or unknown", async () => {
  const box = configure(checkOut("trunk"), 'svn_status.format = "$summary"');
  expect(await box.render("$svn_status")).toBe("●");
  expect(await box.files({ new: "" }).render("$svn_status")).toBe("⚑");
  box.env.PATH = box.bin;
  expect(await box.render("$svn_status")).toBe("⌀");
  expect(await explanation(box, "svn_status")).toBe("svn is not installed");
});

test("a format without $unknown does not look clean when svn fails", async () => {
  const box = configure(checkOut("trunk"), 'svn_status.format = "(<$dirty$untracked>)"').tool("svn", "exit 1");
  expect(await box.render("$svn_status")).toBe("<⌀>");
});

test("svn makes no folder in the home, and obeys one that is there", async () => {
  const box = checkOut("trunk").files({ "a.mine-only": "" });
  box.sh("rm -r ~/.subversion");
  expect(await box.render("$svn_status")).toBe("[?] ");
  expect(existsSync(box.path("~/.subversion"))).toBe(false);
  box.files({ "~/.subversion/config": "[miscellany]\nglobal-ignores = *.mine-only" });
  expect(await box.render("$svn_status")).toBe("");
});

test("no name is mistaken for a part of svn's output", async () => {
  const box = configure(checkOut("trunk"), 'svn_status.untracked = "?$count"');
  const words = ["<lock>", '<wc-status item="conflicted">', '"', ">", "\n", " ", "é", "&", 'props="modified"'];
  const name = fc.array(fc.constantFrom(...words), { maxLength: 5 }).map((parts) => `x${parts.join("")}x`);
  const names = new Set(fc.sample(name, 200));
  box.files(Object.fromEntries([...names].map((each) => [each, ""])));
  expect(await box.render("$svn_status")).toBe(`[?${names.size}] `);
});

test("a status past its timeout is unknown", async () => {
  const box = configure(checkOut("trunk"), "svn_status.timeout = 20").tool("svn", "exec sleep 60");
  expect(await box.render("$svn_status")).toBe("[⌀] ");
});

test.each([
  ["truncated", "head -c 5000 .svn/wc.db > cut; mv cut .svn/wc.db", "malformed"],
  ["a FIFO", "rm .svn/wc.db; mkfifo .svn/wc.db", "is missing"],
  ["beside a FIFO", "rm -f .svn/wc.db-journal; mkfifo .svn/wc.db-journal", "journal is not a file"],
])("a database that is %s gives unknown", async (_, damage, reason) => {
  const box = checkOut("trunk");
  box.sh(damage);
  expect(await box.render("$svn_branch$svn_status")).toBe("on (unknown) [⌀] ");
  expect(await explanation(box, "svn_branch")).toContain(reason);
});

test("a view that never ends is not run", async () => {
  const box = vcsSandbox().files({ ".svn/": "" });
  const database = new Database(box.path(".svn/wc.db"));
  database.run("CREATE VIEW nodes AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT max(i) FROM n");
  database.close();
  expect(await explanation(box, "svn_branch")).toContain("no table named nodes");
});
