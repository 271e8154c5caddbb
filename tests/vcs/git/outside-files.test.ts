// What `git status` reads outside the work tree and the git directory. Each row changes it under a shell at rest.
import { expect, test } from "bun:test";
import { relative } from "node:path";
import type { Sandbox } from "../../support/sandbox.ts";
import { COMMIT } from "./cache/scene.ts";
import { atRest, endHelpersAfterEach, openShell } from "./shells.ts";
import { repository } from "./support.ts";

endHelpersAfterEach();

const CONFIG = 'format = "$git_status"\nadd_newline = false\ngit.rescan_interval = 3600000';
const byGit = (box: Sandbox) => box.run(["git", "--no-optional-locks", "status", "--porcelain"]);

async function expectToFollow(box: Sandbox, change: string, expected: string) {
  const shell = openShell(box);
  expect([await atRest(shell), byGit(box).stdout]).toEqual(["", ""]);
  box.sh(change);
  expect(await shell.settled()).toBe(expected);
  const { code, stdout } = byGit(box);
  expect([code !== 0, stdout !== ""]).toEqual([expected.includes("⌀"), /[?!]/.test(expected)]);
}

/** Ways for the config to name a file of the sandbox's home. */
const SPELLINGS: Record<string, (box: Sandbox, name: string) => string> = {
  "~user/": (box, name) => {
    const user = box.sh("id -un").trim();
    const home = box.sh(`cd ~${user}; pwd -P`).trim();
    return `~${user}/${relative(home, box.home)}/${name}`;
  },
  "%(prefix)/": (box, name) => {
    const prefix = box.sh("cd $(git -c x.y='%(prefix)/' config --type=path x.y); pwd -P").trim();
    return `%(prefix)/${relative(prefix, box.home)}/${name}`;
  },
  "a link and ..": (box, name) => {
    box.sh("mkdir ~/deep; ln -s ~/bin ~/deep/link");
    return `~/deep/link/../${name}`;
  },
};

for (const [spelling, spell] of Object.entries(SPELLINGS)) {
  test(`core.excludesFile is followed through ${spelling}`, async () => {
    const box = repository(CONFIG).files({ new: "", "~/ignore": "new" });
    box.run(["git", "config", "core.excludesFile", spell(box, "ignore")]);
    await expectToFollow(box, ": >~/ignore", "[?] ");
  });

  test(`a missing include is followed through ${spelling}`, async () => {
    const box = repository(CONFIG).files({ new: "" });
    box.sh("git config --global status.showUntrackedFiles no");
    box.run(["git", "config", "include.path", spell(box, "included")]);
    await expectToFollow(box, "git config -f ~/included status.showUntrackedFiles all", "[?] ");
  });
}

test("a relative XDG_CONFIG_HOME starts at the top of the work tree", async () => {
  const box = repository(CONFIG).files({ new: "", "~/other/git/ignore": "new" });
  box.env.XDG_CONFIG_HOME = "../other";
  await expectToFollow(box, ": >~/other/git/ignore", "[?] ");
});

const BORROW = "mv .git ~/lender; rm -r a b dir; git clone -q --shared ~/lender .";
const PRUNE = "cd ~/lender; git update-ref -d HEAD; rm -r logs index; git gc -q --prune=now";

test.each([
  ["the lender is removed", BORROW, "rm -rf ~/lender"],
  ["the lender prunes a loose commit", BORROW, PRUNE],
  ["the lender prunes a packed commit", `git gc -q; ${BORROW}`, PRUNE],
  ["the list of lenders is emptied", BORROW, ": >.git/objects/info/alternates"],
  [
    "the lender's lender is removed",
    "mv .git ~/first; rm -r a b dir; git clone -q --shared ~/first ~/second; git clone -q --shared ~/second .",
    "rm -rf ~/first",
  ],
  [
    "a submodule's lender is removed",
    `git clone -q . ~/lender; git clone -q --shared ~/lender sub; ${COMMIT} 2>&1`,
    "rm -rf ~/lender",
  ],
  ["the repository's own packs are removed", "git gc -q", "rm -f .git/objects/pack/*"],
])("the status is unknown once %s", async (_, setUp, change) => {
  const box = repository(CONFIG);
  box.sh(setUp);
  await expectToFollow(box, change, "[⌀] ");
});

const knows = (script: string) => repository().run(["sh", "-ec", script]).code === 0;

test.skipIf(!knows("git --attr-source=HEAD status"))("attr.tree is followed (needs newer git)", async () => {
  const box = repository(CONFIG);
  box.sh(`git config --global filter.upper.clean 'tr a-z A-Z'; git branch plain; git checkout -qb rules
    echo 'a filter=upper' >.gitattributes; ${COMMIT}; git checkout -q main; git branch source plain
    git config attr.tree source; touch -t 202001010000 a`);
  await expectToFollow(box, "git branch -qf source rules", "[!] ");
});

test.skipIf(!knows("! git -c x.y=':(optional)/missing' config --type=path x.y"))(
  "an optional core.excludesFile is followed when it comes (needs newer git)",
  async () => {
    const box = repository(CONFIG).files({ new: "", "~/.config/git/ignore": "new" });
    box.sh("git config core.excludesFile ':(optional)~/ignore'");
    await expectToFollow(box, ": >~/ignore", "[?] ");
  },
);
