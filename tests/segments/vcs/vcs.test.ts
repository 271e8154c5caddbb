import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { configure, explanation, vcsSandbox } from "./support.ts";

describe("vcs", () => {
  const KINDS = ["git", "hg", "svn", "fossil", "jj", "pijul", "tfvc"];
  const labelled = (order: string[] | undefined) =>
    vcsSandbox(
      KINDS.map((kind) => `vcs.${kind}_modules = "${kind}"\n`).join("") +
        (order ? `vcs.order = ${JSON.stringify(order)}` : ""),
    );

  test.each([
    [".hg/", "hg"],
    [".svn/", "svn"],
    [".fslckout", "fossil"],
    [".jj/", "jj"],
    [".pijul/", "pijul"],
    ["$tf/properties.tf1", "tfvc"],
  ])("%s inside a git repository is the nearer", async (marker, kind) => {
    const box = labelled(KINDS).files({ [`inner/${marker}`]: "" });
    box.sh("git init -q");
    expect(await box.render("$vcs")).toBe("git");
    expect(await box.cd("inner/deep").render("$vcs")).toBe(kind);
  });

  test("within one folder the order decides, so git can give way to Jujutsu", async () => {
    for (const [order, shown] of [
      [undefined, "git"],
      [["git", "jj"], "git"],
      [["jj", "git"], "jj"],
      [[], ""],
    ] as const) {
      const box = labelled(order && [...order]).files({ ".jj/": "" });
      box.sh("git init -q");
      expect(await box.render("$vcs")).toBe(shown);
    }
  });

  test("outside any working copy, not even the literal text of a format is shown", async () => {
    expect(await labelled(KINDS).render("$vcs")).toBe("");
  });

  test("a folder that is only named .tf does not hide git", async () => {
    const box = labelled(KINDS).files({ "inner/.tf/main.tf": "" });
    box.sh("git init -q");
    expect(await box.cd("inner").render("$vcs")).toBe("git");
  });

  test("a bare git repository counts", async () => {
    const box = labelled(KINDS);
    box.sh("git init -q --bare");
    expect(await box.render("$vcs")).toBe("git");
  });

  test("it runs the segments that it names, but not itself", async () => {
    const box = vcsSandbox('vcs.order = ["mercurial"]\nvcs.hg_modules = "$vcs<$hg_branch>"');
    expect(await box.files({ ".hg/branch": "stable\n" }).render("$vcs")).toBe("<on \ue0a0 stable >");
  });
});

describe("pijul_channel, with a stand-in for pijul", () => {
  const repository = () =>
    vcsSandbox('pijul_channel.symbol = ""').files({ ".pijul/pristine/db": "  main\n* topic\n", ".pijul/config": "" });

  test("pijul sees a copy of the database and no config, and runs again only when that changes", async () => {
    const box = repository().tool("pijul", "ls .pijul >> ~/seen; cat .pijul/pristine/db; echo > .pijul/pristine/db");
    expect(await box.render("$pijul_channel")).toBe("on topic ");
    expect(await box.render("$pijul_channel")).toBe("on topic ");
    expect(readFileSync(box.path("~/seen"), "utf8")).toBe("changes\npristine\n");
    configure(box, "pijul_channel.truncation_length = 2").files({ ".pijul/pristine/db": "* main\n" });
    expect(await box.render("$pijul_channel")).toBe("on \ue0a0 ma… ");
  });

  test("without pijul it is unknown", async () => {
    const box = repository();
    box.env.PATH = box.bin;
    expect(await box.render("$pijul_channel")).toBe("on (unknown) ");
    expect(await explanation(box, "pijul_channel")).toBe("pijul is not installed");
  });
});

test.each([
  ["dotfiles", "vcsh dotfiles "],
  [" ", ""],
  [undefined, ""],
])("vcsh with the name %j", async (name, shown) => {
  expect(await vcsSandbox().render("$vcsh", { env: { VCSH_REPO_NAME: name } })).toBe(shown);
});
