import { describe, expect, test } from "bun:test";
import { symlinkSync } from "node:fs";
import fc from "fast-check";
import { SCRIPT_SHELLS } from "../../src/request/shells.ts";
import { Sandbox } from "../support/sandbox.ts";
import { bothWays, drawnByScript, type State, scriptFor } from "./support.ts";

/** `sign` is some text that the prompt must hold, so that two empty prompts never pass. */
async function expectSame(box: Sandbox, sign: string, state?: State) {
  const { scripts, engine } = await bothWays(box, state);
  expect(scripts).toEqual(engine);
  expect(Bun.stripANSI(engine.fish)).toContain(sign);
}

const COMMIT = "git commit -q --allow-empty -m x";
const HOSTILE = "%F{red}$(touch x)`id`\\u!&[*]'\"\t\x1b[31m\u009b\u202e界\n";

test("random formats and styles, with and without blocks", async () => {
  const style = fc.constantFrom(
    "",
    "none",
    "red",
    "bold bg:#102030",
    "fg:prev_bg bg:33",
    "bright-blue bg:prev_fg",
    "bg:9 fg:prev_fg green",
  );
  const leaf = fc.constantFrom(
    "x",
    " ",
    "% ",
    "界",
    "\\$",
    "\n",
    "$fill",
    "$line_break",
    "$status",
    "$jobs",
    "${env_var.A}",
    "${env_var.B}",
    "${env_var.C}",
    "$character",
  );
  const { format } = fc.letrec((tie) => ({
    format: fc
      .array(tie("node"), { maxLength: 4 })
      .map((nodes) => nodes.map((node) => `${node}`.replace(/^\$(\w+)$/, "${$1}")).join("")),
    node: fc.oneof(
      { maxDepth: 3 },
      leaf,
      leaf,
      fc.tuple(tie("format"), style).map(([inner, s]) => `[${inner}](${s})`),
      tie("format").map((inner) => `(${inner})`),
    ),
  }));
  const box = new Sandbox();
  Object.assign(box.env, { A: HOSTILE, B: "" });
  const term = fc.constantFrom("xterm-256color", "xterm-256color", "linux");
  await fc.assert(
    fc.asyncProperty(format, style, style, fc.boolean(), term, async (root, a, c, inBlocks, TERM) => {
      box.env.TERM = TERM;
      // The engine makes one block of a segment that is named twice in a row.
      const once = `${root}\${env_var.A}\${env_var.C}`.replace(/\$\{(env_var\..|status)\}(?=.*\$\{\1\})/gs, "y");
      box.config(`format = ${JSON.stringify(`<${once}>`)}
        charset = "unicode"
        powerline = { disabled = ${!inBlocks}, start = "(", attached = ["env_var.B"] }
        status = { disabled = false }
        fill = { symbol = "-界" }
        env_var = { A = { style = "${a}" }, B = {}, C = { default = "c", format = "[$env_value](${c}) " } }`);
      await expectSame(box, "<", { status: 2 });
    }),
    { numRuns: Number(process.env.TEST_RUNS ?? 20) },
  );
});

describe("directory", () => {
  const box = new Sandbox();
  box.cd("~/src/.hidden/repo").sh("git init -q; mkdir -p a/bb/ccc/dddd");
  symlinkSync(box.path("."), box.path("~/link"));
  const places = [
    "/",
    "/usr/share",
    "~/",
    "~/src/.hidden/repo",
    "~/src/.hidden/repo/a/bb/ccc/dddd",
    "~/link/a",
    `~/src/${HOSTILE}`,
  ];
  test.each([
    "",
    'truncate_to_repo = false\ntruncation_length = 2\nkeep_repo_root = true\nrepo_root_style = "red"\nlast_style = "bold"\ntruncation_symbol = "…/"',
    'fish_style_pwd_dir_length = 2\nshortened_symbol = "+"\nshortened_style = "dimmed"\nseparator = " > "\nseparator_style = "8"\ncontract_home = false',
    'keep_first = 1\ntruncation_length = 1\nsubstitutions = { "bb/ccc" = "&B" }\nbookmarks = { "~/src" = "S" }\nrepo_root_style = "red"',
  ])("%j", async (options) => {
    box.config(`format = "<$directory"\n[directory]\n${options}`);
    for (const place of places) await expectSame(box.cd(place), "<");
  });
});

test("status, pipelines and durations", async () => {
  const box = new Sandbox(`format = "$status$cmd_duration$character"
    cmd_duration = { show_milliseconds = true, precision = 2, format = "$duration $seconds" }
    [status]
    disabled = false
    pipestatus = true
    map_symbol = true
    failure_style = "yellow"
    format = "[$symbol$status $hex_status $common_meaning,$signal_name,$signal_number,$maybe_int]($style)"`);
  await expectSame(box, "❯");
  await expectSame(box, "NOTFOUND", { status: 127, duration: 1999 });
  await expectSame(box, "1h0m5s7ms 3605.01", { status: 130, duration: 3_605_007 });
  await expectSame(box, "PIPE", { status: 0, pipestatus: [141, 65, 200, 3, 0] });
});

test("user, host, conda, virtualenv and time", async () => {
  const box = new Sandbox(`format = "$username$hostname$conda$python$time"
    username = { show_always = true, aliases = { root = "boss" } }
    conda = { truncation_length = 2 }
    python = { format = "($virtualenv )", generic_venv_names = [".venv"] }
    time = { disabled = false, time_format = "%Y %z", utc_time_offset = "5.5" }`);
  box.env.USER = box.sh("id -un").trim();
  await expectSame(box, "+0530");
  box.files({ "a/.venv/": "", "b/pyvenv.cfg": "home = /usr\nprompt = '(my $env)'\n" });
  Object.assign(box.env, {
    SSH_CONNECTION: "1",
    CONDA_DEFAULT_ENV: "/opt/envs/x y",
    VIRTUAL_ENV: box.path("a/.venv"),
  });
  await expectSame(box, "envs/x y a ");
  Object.assign(box.env, { CONDA_DEFAULT_ENV: "base", VIRTUAL_ENV: box.path("b") });
  await expectSame(box, "my $env");
});

test("custom segments, and only_in", async () => {
  const box = new Sandbox(`format = "$custom"
    custom.a = { when = true, command = 'printf " one\\\\033[31m %%\\\\n\\\\033]two "', shell = "sh" }
    custom.b-2 = { when = "false", command = "echo never" }
    custom.c = { detect_extensions = ["py"], command = "echo snake" }
    custom.d = { detect_files = ["a.py", "!veto"], symbol = "D" }
    custom.e = { when = "true", command = "echo partial; exit 1", symbol = "E", only_in = ["~/pro{j,k}*"] }
    custom.f = { when = true, symbol = "F", not_in = ["**/project"] }`);
  await expectSame(box.files({ "a.py": "" }), "snake DE");
  await expectSame(box.cd("~/other").files({ "a.py": "", veto: "" }), "snake F");
});

test("git, from before the first commit to a rebase in conflict", async () => {
  const box = new Sandbox(`format = "$git_branch$git_commit$git_state$git_status"
    git_branch = { truncation_length = 12, dirty_style = "red", always_show_remote = true, format = "[$branch( $remote_name/$remote_branch)]($style) " }
    [git_status]
    format = "$all_status$ahead_behind $flags $summary$clean$local_only$upstream_gone"
    modified = "!$count"
    stashed = "S$count"
    diverged = "⇕$ahead_count/$behind_count"`);
  const after = (script: string, sign: string) => {
    box.sh(script);
    return expectSame(box, sign);
  };
  await after("git init -q -b main", "main");
  await after(
    `echo 1 | tee a b c d; git add .; ${COMMIT}; git clone -q --bare . ../far; git remote add up ../far; git fetch -q up; git branch -qu up/main`,
    "up/main",
  );
  await after(
    `${COMMIT}; git push -q up; git reset -q HEAD~; echo 2 >a; git commit -qam a; echo 3 >a; git stash -q`,
    "S1⇕1/1",
  );
  await after("echo 4 >a; echo 4 >b; git mv c e; rm d; touch new 'new\n? x'", "!2");
  await after(
    "git reset -q --hard; git clean -qf; git checkout -qb '$(touch${IFS}x)%F`id`' HEAD~; echo 5 >a; git commit -qam b",
    "$(touch${IFS…",
  );
  await after("git rebase -q main 2>&1 || true", "REBASING 1/1");
  await after(
    "git worktree add -q ../linked main; git push -q up :main 2>&1 || git update-ref -d refs/remotes/up/main",
    "HEAD",
  );
  await expectSame(box.cd("~/linked/deep"), "⊘");
});

test("Mercurial, Subversion and Fossil, through vcs", async () => {
  const box = new Sandbox(`format = "$vcs"
    vcs = { order = ["git", "hg", "svn", "fossil"], svn_modules = "$svn_branch" }
    svn_branch = { format = "$symbol$branch@$revision" }
    hg_branch = { disabled = false }
    fossil_branch = { disabled = false }`);
  box.env.USER = "test";
  await expectSame(box.cd("~/hg").files({ ".hg/branch": "we %F$(ird)\n", ".hg/topic": "t" }), "we %F$(ird):t");
  box
    .cd("~/svn")
    .sh(
      `svnadmin create ../r; svn -q mkdir --parents -m x "file://$HOME/r/tags/v&1 é/sub"; svn -q co "file://$HOME/r" .`,
    );
  await expectSame(box, "r@1");
  await expectSame(box.cd("tags/v&1 é/sub"), "v&1 é@1");
  box
    .cd("~/fossil")
    .sh("fossil init ../f.fossil; fossil open ../f.fossil; touch a; fossil add a; fossil commit -m x --branch '$odd'");
  await expectSame(box, "$odd");
});

test.each([...SCRIPT_SHELLS])("%s reads batteries, leaving a mouse's aside", (shell) => {
  const box = new Sandbox(
    'format = "$battery"\nbattery = { charging_symbol = "+", display = [{ threshold = 30, style = "" }] }',
  );
  const supply = (name: string, scope: string, fields: string[]) =>
    box.files({
      [`power/${name}/type`]: "Battery\n",
      [`power/${name}/scope`]: scope,
      [`power/${name}/uevent`]: fields.map((field) => `POWER_SUPPLY_${field}\n`).join(""),
    });
  const script = scriptFor(box, shell).text.replace("/sys/class/power_supply", box.path("power"));
  expect(drawnByScript(box, shell, {}, script)).toBe("");
  supply("BAT0", "System", ["STATUS=Charging", "CAPACITY=10", "ENERGY_FULL=3000000"]);
  supply("BAT1", "System", ["STATUS=Unknown", "ENERGY_NOW=500000", "ENERGY_FULL=1000000"]);
  supply("mouse", "Device", ["CAPACITY=99"]);
  expect(drawnByScript(box, shell, {}, script)).toBe(shell === "zsh" ? "+20%% " : "+20% ");
});

test("a status that cannot be read does not look clean in a format without $unknown", async () => {
  const box = new Sandbox(`format = "$git_status"\ngit_status.format = "(<$modified$untracked>)"`);
  box.sh("git init -q; echo cut >.git/index");
  const { scripts, engine } = await bothWays(box);
  // git's complaint follows here, where no hook silences it.
  for (const shell of SCRIPT_SHELLS) expect([scripts[shell].split("fatal")[0], engine[shell]]).toEqual(["<⌀>", "<⌀>"]);
});
