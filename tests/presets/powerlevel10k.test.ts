// The screens here are those that Powerlevel10k draws with its shipped configs, in the same places.
import { expect, test } from "bun:test";
import { draw, marked } from "../layout/support.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { canWatch } from "../vcs/git/support.ts";

closeTerminalsAfterEach();

const FIRST = "git init -qb main; for f in a b; do echo 1 >$f; done; git add .; git commit -qm one";
const DIRTY = `${FIRST}; git clone -q --bare . ~/r.git; git remote add origin ~/r.git; git fetch -q
  git branch -qu origin/main; git remote set-url origin git@github.com:us/project.git
  echo 2 >a; git stash -q; git commit -qm "wip: two" --allow-empty; echo 3 >a; git add a; echo 3 >b; touch c d`;
const CONFLICT = `${FIRST}; git checkout -qb other; echo 2 >a; git commit -qam two
  git checkout -q main; echo 3 >a; git commit -qam three`;

function using(preset: string, keys = "") {
  return new Sandbox(`extends = "${preset}"\ncommand_timeout = 30000\nusername.disabled = true\n${keys}`);
}
const NERD = 'icons = "nerd"';
const top = async (box: Sandbox, request = {}) => (await draw(box, { width: 80, ...request })).left.split("\n")[0];
const parted = (line: string) => line.trimEnd().replace(/ {2,}/, " | ");

test("lean, in a dirty repository after a slow command that was interrupted", async () => {
  const box = using("lean", NERD);
  box.sh(DIRTY);
  const { left } = await draw(box, { width: 80, shell: "ansi", status: 130, duration: 3_724_600, jobs: 1 });
  expect(parted(Bun.stripANSI(left))).toBe(
    "\uf07c ~/project \uf113 main wip ⇡1 *1 +1 !1 ?2 | ✘ INT \uf252 1h 2m 5s \uf013\n❯",
  );
  for (const part of ["<1;38;5;39>project", "<38;5;178>wip", "<38;5;39>?2", "<38;5;196>❯"])
    expect(marked(left)).toContain(part);
});

test("classic has a frame, and its icons on the outer side", async () => {
  const { left, right } = await draw(using("classic", NERD), { width: 40, status: 1, duration: 4000 });
  expect(left).toBe("╭─ \uf07c ~/project \ue0b0        \ue0b2 1 ✘ \ue0b3 4s \uf252 ─╮\n╰─ ");
  expect(right).toBe("─╯");
});

test.each(["lean", "classic", "rainbow"])("%s needs no patched font until icons are asked for", async (preset) => {
  const box = using(preset);
  box.sh(DIRTY);
  const line = await top(box, { status: 130, duration: 4000, jobs: 1, width: 120 });
  expect(line).toContain("main wip ⇡1");
  expect(line).not.toMatch(/\p{Co}/u);
});

test.each([
  ["git checkout -qb feature/PROJ-1234-a-very-long-branch-name-indeed", /^feature\/PROJ…-name-indeed$/],
  ["git tag v1.0; git checkout -q --detach", /^#v1\.0$/],
  ["git checkout -q --detach", /^@[0-9a-f]{8}$/],
  ["git commit -qm 'Wipe it' -m wip --allow-empty", /^main$/],
  ["git merge other || :", /^main merge ~1$/],
  ["git rebase other || :", /^@\w{8} rebase-i 1\/1 ~1$/],
])("lean after %s", async (script, expected) => {
  const box = using("lean");
  box.sh(`${CONFLICT}; ${script}`);
  expect((await top(box)).replace("~/project ", "").trimEnd()).toMatch(expected);
});

test.each([
  [1, [1], ""],
  [0, [0, 0], ""],
  [0, [1, 0], "✔ 1|0"],
  [130, [0, 130], "✘ 0|INT"],
])("lean's status for %d from %j", async (status, pipestatus, shown) => {
  expect((await top(using("lean"), { status, pipestatus })).replace("~/project", "").trim()).toBe(shown);
});

test("the right side goes whole, once unique prefixes cannot make room for it", async () => {
  const box = using("lean").cd("~/source/library/deep");
  const at = async (width: number) => parted(await top(box, { width, duration: 65_000 }));
  expect([await at(40), await at(24), await at(16)]).toEqual([
    "~/source/library/deep | 1m 5s",
    "~/s/library/deep | 1m 5s",
    "~/s/l/deep",
  ]);
});

test("any segment can follow the repository's state, even where no status is shown", async () => {
  const box = new Sandbox(`format = "$character"
    command_timeout = 30000
    character.style_when = { clean = "green", untracked = "blue", modified = "yellow", conflicted = "red" }
    character.success_symbol = "[>](white)"`);
  const color = async (script: string) => {
    box.sh(script);
    return marked((await draw(box, { shell: "ansi" })).left).slice(0, 4);
  };
  const steps = [":", CONFLICT, "touch new", "echo 4 >b", "git checkout -q b; git merge other || :"];
  const colors = [];
  for (const step of steps) colors.push(await color(step));
  expect(colors).toEqual(["<37>", "<32>", "<34>", "<33>", "<31>"]);
});

test("rainbow's repository is grey while its status is late, then green, then yellow", () => {
  const box = using("rainbow", "latency_budget = 400");
  box.sh(FIRST);
  const branch = (...flags: string[]) =>
    marked(box.prompt(["print", "--shell", "ansi", ...flags]).stdout).match(/<48;5;(\d+)[\d;]*>[^<]*main/)?.[1];
  expect(branch("--wait")).toBe("2");
  box.sh("echo 2 >a");
  expect(branch("--wait")).toBe("3");
  box.tool("git", "exec sleep 30").config('extends = "rainbow"\nlatency_budget = 400');
  box.sh("echo 3 >b");
  expect(branch()).toBe("8");
});

test("a style with no background makes a legible block of that colour", async () => {
  for (const preset of ["powerline", "rainbow"]) {
    const box = using(preset, 'directory.style = "#ffff80"');
    box.sh(FIRST);
    const line = marked(await top(box, { shell: "ansi" }));
    expect(line).toMatch(/48;2;255;255;128;30>[~/ ]*project/);
  }
});

test("blocks can be joined with no space, and thin separators coloured", async () => {
  const box = new Sandbox(`format = "$env_var"
    env_var.A = { default = "a", format = "[$env_value](red)" }
    env_var.B = { default = "b", format = "[$env_value](green)" }
    env_var.C = { default = "c", format = "[$env_value](blue)" }
    powerline = { shape = "flat", shared_style = "bg:black", thin_style = "white", joined = ["env_var.B"] }`);
  expect(marked((await draw(box, { shell: "ansi" })).left)).toBe("<40;31> a<40;32>b<40;31> <40;37>│<40;34> c <0> ");
});

test("Kubernetes leaves the default namespace unsaid, and a cloud's prefix", async () => {
  const context = "{ cluster: gke_acme_europe-west1-b_shop, namespace: default }";
  const box = using("lean").files({
    "~/.kube/config": `current-context: x\ncontexts: [{ name: x, context: ${context} }]`,
  });
  expect(parted(await top(box))).toBe("~/project");
  expect(parted(await top(box, { typedCommands: ["kubectl"] }))).toBe("~/project | k8s shop");
});

test("its Pure style is the config in the manual", async () => {
  const page = await Bun.file(`${import.meta.dir}/../../docs/reference/powerlevel10k.md`).text();
  const config = page.split("## The Pure style")[1].split("```toml\n")[1].split("```")[0];
  const box = new Sandbox(`command_timeout = 30000\n${config.replace("$username", "")}`);
  box.sh(DIRTY);
  expect((await draw(box, { width: 80, duration: 6000 })).left).toBe("~/project main* ⇡ 6s\n❯ ");
});

test("on a console, icons become words", async () => {
  const box = using("classic", NERD);
  const line = await top(box, { env: { TERM: "linux", VIRTUAL_ENV: "/x/api" }, duration: 4000 });
  expect(line.replace(/ +/g, " ")).toBe("+- ~/project > < ok < 4s < api py -+");
});

test("at 40 columns, rainbow keeps the branch and its counts", async () => {
  const box = using("rainbow", NERD);
  box.sh(DIRTY);
  expect(await top(box, { width: 40 })).toContain("main ⇡1*1+1!1?2");
});

test.skipIf(!canWatch)(
  "zsh reuses lean's reply, and sees a new rival of a prefix (needs inotify on a local file system)",
  async () => {
    const box = using("lean", "directory.max_width = 12").cd("~/source/deep");
    box.sh(FIRST);
    const terminal = Terminal.zsh(box);
    await terminal.shows("~/s/deep main");
    terminal.enter('functions[_prompt_get_reply]="(( \\$# )) || print asked; $functions[_prompt_get_reply]"');
    let count = 0;
    await until(async () => {
      terminal.enter(`clear; echo mark${++count}`);
      return !(await terminal.shows(new RegExp(`^mark${count}\\n[\\s\\S]*❯$`))).includes("asked");
    });
    terminal.enter("mkdir ~/south");
    await terminal.shows("~/sour/deep main");
  },
);
