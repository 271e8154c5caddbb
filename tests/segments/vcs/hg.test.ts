import { describe, expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { until } from "../../support/sandbox.ts";
import { copyOfRepository } from "./hg-fixture.ts";
import { configure, explanation, snapshot, vcsSandbox } from "./support.ts";

describe("hg_branch", () => {
  test.each([
    [{ ".hg/": "" }, "on default "],
    [{ ".hg/branch": "stable\n", ".hg/topic": "long-topic\n" }, "on stable:long-to… "],
    [{ ".hg/branch": "stable\n", ".hg/bookmarks.current": "mark" }, "on mark "],
    [{ ".hg/branch/": "" }, "on (unknown) "],
  ])("%j", async (files, shown) => {
    const box = vcsSandbox('hg_branch.symbol = ""\nhg_branch.truncation_length = 7').files(files);
    expect(await box.cd("deep").render("$hg_branch")).toBe(shown);
  });

  test("the minimal preset colours it clean or dirty, and not at all when hg fails", async () => {
    const box = copyOfRepository('extends = "minimal"\nhg_branch.timeout = 50000');
    const shown = () => box.render("$hg_branch", { shell: "ansi" });
    expect(await shown()).toBe("\x1b[32mdefault\x1b[0m");
    box.files({ new: "" });
    expect(await shown()).toBe("\x1b[31mdefault\x1b[0m");
    box.tool("hg", "exit 1");
    expect(await shown()).toBe("default");
  });
});

describe("hg_state", () => {
  test.each([
    ["updatestate", "UPDATING"],
    ["bisect.state", "BISECTING"],
    ["shelvedstate", "SHELVING"],
    ["graftstate", "GRAFTING"],
    ["transplant/journal", "TRANSPLANTING"],
    ["histedit-state", "HISTEDITING"],
  ])("%s", async (file, label) => {
    expect(
      await vcsSandbox()
        .files({ [`.hg/${file}`]: "" })
        .render("$hg_state"),
    ).toBe(`(${label}) `);
  });

  test("a merge with a conflict", async () => {
    const box = copyOfRepository();
    expect(await box.render("$hg_state")).toBe("");
    box.sh("hg merge feature --tool :fail || true");
    expect(await box.render("$hg_state$hg_status")).toBe("(MERGING) [=!] ");
  });

  test("a merge with the second dirstate format", async () => {
    const box = copyOfRepository().files({
      "~/.hgrc": "[format]\nuse-dirstate-v2=1\n[storage]\ndirstate-v2.slow-path=allow",
    });
    box.sh("hg clone -q --pull . ../second");
    expect(await box.cd("~/second").render("$hg_state")).toBe("");
    box.sh("grep -q dirstate-v2 .hg/requires; hg merge feature --tool :other");
    expect(await box.render("$hg_state")).toBe("(MERGING) ");
  });

  test("a rebase has its step", async () => {
    const box = copyOfRepository('hg_state.format = "$state $progress_current/$progress_total"');
    box.sh("hg --config extensions.rebase= rebase -b default -d feature --tool :fail || true");
    expect(await box.render("$hg_state")).toBe("REBASING 1/2");
  });

  test("a truncated dirstate is unknown", async () => {
    const box = copyOfRepository().files({ ".hg/dirstate": "short" });
    expect(await box.render("$hg_state$hg_status")).toBe("(unknown) [⌀] ");
    expect(await explanation(box, "hg_state")).toEndWith("dirstate is cut short");
  });
});

describe("hg_status", () => {
  test("every kind of change, from a subfolder, in one run shared with the hg segment", async () => {
    const box = copyOfRepository(
      'hg.template = "{rev}{status}"\nhg.format = "$output"\nhg_status.untracked = "?$count"',
    );
    box.sh(
      "echo shelf > a; hg --config extensions.shelve= shelve; chmod +x a; rm -r b .hg/wcache; mkdir sub; touch sub/1 sub/2",
    );
    box.tool("hg", `echo "$*" >> ~/calls; exec ${Bun.which("hg")} "$@"`);
    expect(await box.cd("sub").render("$hg_status$hg")).toBe("[$✘!?2] 3!");
    expect(readFileSync(box.path("~/calls"), "utf8").match(/promptanswers$/gm)).toHaveLength(1);
  });

  test("it takes no lock and writes no dirstate or cache, where hg status would", async () => {
    const box = copyOfRepository(
      'hg.template = "{tags}{update}{count|head()}"\nhg.format = "$output"\nhg_status.format = "$summary"',
    );
    box.sh("rm -r .hg/cache .hg/wcache; touch -t 202001010000 a");
    const before = snapshot(box.directory);
    expect(await box.render("$hg_status$hg")).toBe("●tip2");
    expect(snapshot(box.directory)).toEqual(before);
    expect(readdirSync(box.path("~/tmp"))).toEqual([]);
    box.sh("hg status");
    expect(snapshot(box.directory)).not.toEqual(before);
  });

  test("the repository's hooks, extensions, filters and includes run only when it is trusted", async () => {
    const box = copyOfRepository();
    const script = (name: string) => `open(${JSON.stringify(box.path(`~/ran/${name}`))}, "w")`;
    box.files({
      "~/ran/": "",
      ".hg/hgrc":
        "%include more\n[hooks]\npre-promptanswers = touch ~/ran/hook\n[encode]\n** = touch ~/ran/filter; cat",
      ".hg/more": `[extensions]\neol = ${box.path(".hg/one.py")}\n[ui]\nignore.own = .hg/ignore`,
      ".hg/one.py": script("extension"),
      ".hg/ignore": "ignored\n.hgsub\nmercurial.py",
      ".hgsub": "sub = [git]sub",
      "mercurial.py": script("import"),
      ignored: "",
    });
    box.env.PYTHONPATH = ":";
    expect(await box.render("$hg_status")).toBe("");
    expect(readdirSync(box.path("~/ran"))).toEqual([]);
    await configure(box, 'trusted_paths = ["~/project"]').render("$hg_status");
    expect(readdirSync(box.path("~/ran"))).toEqual(expect.arrayContaining(["extension", "hook"]));
  });

  test("a file that needs a withheld filter is unknown, not modified", async () => {
    const config = 'hg.template = "{status}"\nhg.format = "$output"';
    const box = copyOfRepository(config).files({ ".hg/hgrc": "[encode]\n*.txt = tr a-z A-Z", "c.txt": "c" });
    box.sh("hg commit -qAm upper; touch -t 202001010000 c.txt");
    expect(await box.render("$hg_status$hg")).toBe("[⌀] ⌀");
    expect(await configure(box, `${config}\ntrusted_paths = ["~"]`).render("$hg_status$hg")).toBe("");
  });

  test("a format that the repository's own config allows is read", async () => {
    const box = vcsSandbox().files({ new: "" });
    box.sh("hg init --config format.use-dirstate-v2=1 --config storage.dirstate-v2.slow-path=allow");
    box.files({ ".hg/hgrc": "[storage]\ndirstate-v2.slow-path = allow" });
    expect(await box.render("$hg_status")).toBe("[?] ");
  });

  test("a subrepository's untracked files do not count, and its extensions do not run", async () => {
    const box = copyOfRepository();
    box.sh("hg init sub; echo 'sub = sub' > .hgsub; hg commit -qAm sub; touch sub/new");
    box.files({ "sub/.hg/hgrc": "[extensions]\none = .hg/one.py", "sub/.hg/one.py": `open("${box.home}/ran", "w")` });
    expect(await box.render("$hg_status")).toBe("");
    expect(existsSync(box.path("~/ran"))).toBe(false);
  });

  test("a config that includes itself is refused", async () => {
    const box = copyOfRepository().files({ ".hg/hgrc": "%include hgrc" });
    expect(await explanation(box, "hg_status")).toContain("includes over 32 files");
  });

  test.each([
    [undefined, "hg is not installed"],
    ["echo 'Mercurial Distributed SCM (version 5.2.2)'", "Mercurial 5.5 or later is needed, and this is 5.2"],
  ])("with an hg that does %j it is unknown", async (script, reason) => {
    const box = copyOfRepository();
    box.env.PATH = box.bin;
    if (script) box.tool("hg", script);
    expect(await box.render("$hg_status")).toBe("[⌀] ");
    expect(await explanation(box, "hg_status")).toBe(reason);
  });

  test("a one-shot prompt that does not wait for hg leaves no folder behind", async () => {
    const box = copyOfRepository("latency_budget = 500");
    const wait = "echo >>~/calls; until [ -e ~/go ]; do sleep 0.05; done";
    box.tool("hg", `case $1 in version) echo 6.3;; *) ${wait};; esac`);
    box.prompt(["print", "--format", "$hg_status"]);
    box.files({ "~/go": "" });
    await until(() => existsSync(box.path("~/calls")) && readdirSync(box.path("~/tmp")).length === 0);
  });

  test("a late status is marked, even when the last one was clean", async () => {
    const box = copyOfRepository('hg_status.format = "$summary"\nlatency_budget = 0');
    const print = (...flags: string[]) => box.prompt(["module", "hg_status", "--shell", "plain", ...flags]).stdout;
    expect(print("--wait")).toBe("●");
    expect(print()).toBe("○…");
  });
});
