import { expect, test } from "bun:test";
import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { withPrograms } from "../support/neighbours.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";

closeTerminalsAfterEach();

const FIRST = "first row";
const LAST = "Save this prompt?";
const read = (path) => readFileSync(path, "utf8");

/** With no shell around it, and a record of how it ended and of the terminal's modes. */
function alone(box, size = {}, command = "sh -c 'echo $$ >pid; exec prompt configure'") {
  box.files({ "~/tmp/": "" }).env.TMPDIR = box.path("~/tmp");
  const script = `trap : INT QUIT; echo earlier; stty -g >before; ${command}; code=$?; stty -g >after; echo ended $code; exec cat`;
  return new Terminal(box, ["sh", "-c", script], size);
}

async function answer(terminal, steps) {
  for (const [sign, key] of steps) {
    await terminal.shows(sign);
    terminal.type(key);
  }
}

async function expectRestored(terminal, code) {
  const box = terminal.sandbox;
  expect(await terminal.shows(`ended ${code}`)).toStartWith("earlier");
  expect(read(box.path("after"))).toBe(read(box.path("before")));
  expect(["alternate_on", "cursor_flag", "wrap_flag"].map((name) => terminal.query(name))).toEqual(["0", "1", "1"]);
  expect(readdirSync(box.path("~/tmp")).filter((name) => name.startsWith("prompt-sample"))).toEqual([]);
}

test("each answer is one key, each picture shows its choice, and zsh takes the result up", async () => {
  const box = new Sandbox();
  const terminal = Terminal.zsh(box);
  await terminal.shows("❯");
  terminal.enter("prompt configure");
  await answer(terminal, [
    [FIRST, "1"],
    ["dark or light", "2"],
    [/Rainbow.*\n.*app.*\ue0b0.*main.*Pure/s, "3"],
    [/Tokyo Night\n.*app/, "5"],
    ["Show icons", "3"],
    [/One line.*\n.*main.*❯ make/, "1"],
    [/A frame\n +╭─/, "1"],
    [/No blank line\n.*\n.*make\n +Build finished.\n.*app/, "2"],
    [/16:23:42.*4:23:42 PM/s, "2"],
    [/Yes\n.*22\.1\.0/, "1"],
    [/staging.*\n +❯ kubectl/, "3"],
    [/work.*\n +❯ aws/, "1"],
    [/shrink it\n +❯ make\n +Build/, "2"],
    ["instant prompt", "2"],
    [/This would be ~\/.config\/prompt\/config.toml.\n~\/.zshrc would get a line/, "1"],
  ]);
  await terminal.shows(/Wrote .*~\/project .*\d\d:\d\d:\d\d\n❯$/s);
  expect(Bun.TOML.parse(read(box.configFile))).toEqual({
    extends: "lean",
    color_scheme: "nord",
    background: "light",
    add_newline: false,
    transient_format: "$character",
    aws: { disabled: true },
    azure: { disabled: true },
    gcloud: { disabled: true },
    time: { disabled: false },
  });
  expect(box.prompt(["config", "check"]).stdout).toBe(`No problems in ${box.configFile}\n`);
  expect(read(box.path("~/.zshrc"))).toStartWith('# Added by "prompt setup --instant"');

  terminal.enter("prompt configure");
  await answer(terminal, [
    ["Keep my look", "1"],
    ["> 2  Yes, shrink", "\r"],
    [/instant prompt.*> 2 {2}Yes/s, "1"],
    [/config.toml would stay as it is.\n~\/.zshrc would lose/, "1"],
  ]);
  await terminal.shows(/is unchanged.*exec zsh/s);
  expect(read(box.path("~/.zshrc"))).toBe('eval "$(prompt init zsh)"\n');
});

test.each(["bash", "fish"])(
  "in %s it offers only what that shell can do, and the shell takes the result up",
  async (shell) => {
    const box = new Sandbox();
    const terminal = Terminal.shell(box, shell);
    await terminal.shows("❯");
    terminal.enter("prompt configure");
    await terminal.shows(FIRST);
    terminal.type("313114111");
    expect(await terminal.shows("Kubernetes context")).not.toContain("while I type");
    terminal.type("11");
    await terminal.shows(shell === "bash" ? LAST : "Shrink");
    terminal.type(shell === "bash" ? "1" : "11");
    await terminal.shows(/Wrote .*╭─ ~\/project ─+.*\n╰─ ❯/s);
  },
);

test("Nushell takes the result up", async () => {
  const box = withPrograms(new Sandbox(), "nu");
  Object.assign(box.env, { XDG_CONFIG_HOME: box.path("~/.config"), XDG_DATA_HOME: box.path("~/.local/share") });
  box.files({ "~/.config/nushell/config.nu": "$env.config.show_banner = false\n" }).prompt(["setup", "nu"]);
  const terminal = new Terminal(box, ["nu"]);
  await terminal.shows("❯");
  terminal.enter("prompt configure");
  await answer(terminal, [
    [FIRST, "312f"],
    [LAST, "1"],
  ]);
  await terminal.shows(/Wrote .*╭─.*~\/project/s);
});

test("a shell that does not load the prompt is offered the line", async () => {
  const box = new Sandbox();
  const terminal = Terminal.zsh(box, "PS1='old> '");
  await terminal.shows("old>");
  terminal.enter("prompt configure");
  await answer(terminal, [
    [FIRST, "f"],
    ["~/.zshrc would load the prompt.", "1"],
  ]);
  await terminal.shows(/exec zsh.*\nold>/s);
  terminal.enter("exec zsh -d");
  await terminal.shows("❯");
});

test("arrows select, going back keeps the answers, and a restart forgets them", async () => {
  const terminal = alone(new Sandbox());
  await terminal.shows("> 3  Unicode");
  terminal.press("Up", "Up");
  await answer(terminal, [
    ["> 1  Nerd", "\r"],
    ["> 1  Dark", "2"],
    ["Which style", "b"],
    ["> 2  Light", "\x1b"],
    ["> 1  Nerd", "\r"],
    ["> 2  Light", "r"],
    ["> 3  Unicode", "9x\x1b[15~\x1b[200~111\x1b[201~j"],
    ["> 4  ASCII", "f"],
    [/Save this prompt.*\n> +took 5s/s, "2"],
  ]);
  await expectRestored(terminal, 1);
  expect(existsSync(terminal.sandbox.configFile)).toBe(false);
});

test.each([
  ["q", 1],
  ["C-d", 1],
  ["C-c", 130],
  ["SIGTERM", 143],
  ["SIGHUP", 129],
])("%s leaves the terminal and the config as they were", async (how, code) => {
  const box = new Sandbox('extends = "pure"\n');
  const terminal = alone(box);
  await answer(terminal, [["Keep my look", "231"]]);
  await terminal.shows("Which style");
  if (how.startsWith("SIG")) process.kill(Number(read(box.path("pid"))), how);
  else terminal.press(how);
  await expectRestored(terminal, code);
  expect(readdirSync(box.path("~/.config/prompt"))).toEqual(["config.toml"]);
  expect(read(box.configFile)).toBe('extends = "pure"\n');
});

test("an error while a page is drawn leaves the terminal as it was", async () => {
  const from = (name) => JSON.stringify(join(import.meta.dir, "../../src", name));
  const box = new Sandbox().files({
    "faulty.ts": `import { converse } from ${from("wizard/converse.ts")};
      import { findSituation } from ${from("wizard/situation.ts")};
      import { makeRequest } from ${from("request/request.ts")};
      const sound = findSituation(makeRequest({ directory: "/", env: process.env }), undefined, true);
      await converse({ ...sound, get faults() { throw new Error("broken page"); } }).catch((error) => {
        console.log(error.message);
        process.exit(1);
      });`,
  });
  const terminal = alone(box, {}, `${process.execPath} faulty.ts`);
  await expectRestored(terminal, 1);
  expect(terminal.screen()).toContain("broken page");
});

test("when the terminal is closed, it ends and leaves no file", async () => {
  const box = new Sandbox();
  const terminal = alone(box);
  await terminal.shows(FIRST);
  terminal.close();
  await until(
    () => !readdirSync(box.path("~/tmp")).some((name) => name.startsWith("prompt-sample")),
    () => "the sample to be removed",
  );
});

test("Ctrl-Z gives the shell its terminal, and fg brings the question back", async () => {
  const terminal = Terminal.zsh(new Sandbox());
  await terminal.shows("❯");
  terminal.enter("prompt configure");
  await answer(terminal, [
    [FIRST, "1"],
    ["dark or light", "\x1a"],
    [/suspended.*❯/s, "fg\r"],
    ["dark or light", "1"],
    ["Which style", "q"],
  ]);
  await terminal.shows(/suspended.*nothing was written/s);
});

test("it follows a resize, and shows the selected choice's picture when there is no room for all", async () => {
  const terminal = alone(new Sandbox());
  await answer(terminal, [[FIRST, "11"]]);
  const reaches = (columns) => new RegExp(`^(?=.{${columns - 1}}$) *╭.*╮`, "mu");
  for (const columns of [80, 200, 60]) {
    terminal.resize(columns);
    await terminal.shows(reaches(columns));
  }
  terminal.tmux("resize-window", "-x", "40", "-y", "16");
  await terminal.shows(/Pure.*\n\n╭.*\n╰.*\n\n1-6/);
  terminal.press("Up");
  await terminal.shows(/> 6 {2}Pure.*\n\n.*app main\*.*\n❯/);
});

test("on the Linux console it asks nothing of fonts or schemes, and draws only ASCII", async () => {
  const box = new Sandbox();
  box.env.TERM = "linux";
  const terminal = alone(box);
  expect(await terminal.shows(/^1\/\d+ +Which style.*quit/s)).toMatch(/^[ -~\n]+$/);
  terminal.type("3");
  await answer(terminal, [["One line or two", "f1"]]);
  await expectRestored(terminal, 0);
  expect(Bun.TOML.parse(read(box.configFile))).toEqual({ extends: "lean" });
});

test("with NO_COLOR it sends no colour, and offers no style that is made of it", async () => {
  const box = new Sandbox();
  box.env.NO_COLOR = "1";
  const terminal = alone(box);
  await answer(terminal, [[FIRST, "1"]]);
  const screen = await terminal.shows(/Which style.*quit/s, { colors: true });
  expect(screen).not.toMatch(/Rainbow|[[;][349][0-8][;m]/);
});

test("on a dumb terminal it asks line by line, with no escape sequence", async () => {
  const box = new Sandbox();
  box.env.TERM = "dumb";
  const terminal = alone(box, { rows: 200 }, "read go; prompt configure");
  const raw = terminal.record();
  terminal.enter("");
  await answer(terminal, [
    [/Which style.*Enter:$/s, "7\r"],
    [/not one of the answers.*Enter:$/s, "pure\r"],
    [/One line or two.*Enter:$/s, "b\r"],
    [/> 3 {2}Pure.*Enter:$/s, "\rone\rf\r"],
    [LAST, "y\r"],
  ]);
  await expectRestored(terminal, 0);
  expect(raw()).toMatch(/^[ -~\r\n]+$/);
  expect(read(box.configFile)).toContain('extends = "pure"');
});

const STARSHIP = 'format = "$directory$character"\ncharacter.success_symbol = "star>"\n';

test("a Starship look is the first choice, and its file is only extended", async () => {
  const box = new Sandbox().files({ "~/.config/starship.toml": STARSHIP });
  const terminal = alone(box);
  await answer(terminal, [
    [/> 1 {2}Keep my Starship look.*\n.*project star>/, "\r"],
    ["star> make", "2"],
    [LAST, "1"],
  ]);
  await expectRestored(terminal, 0);
  expect(read(box.path("~/.config/starship.toml"))).toBe(STARSHIP);
  expect(Bun.TOML.parse(read(box.configFile))).toEqual({
    extends: "~/.config/starship.toml",
    transient_format: "$character",
  });
  expect(box.prompt(["config", "check"]).stdout).toBe(`No problems in ${box.configFile}\n`);
});

const P10K = `typeset -g POWERLEVEL9K_LEFT_PROMPT_ELEMENTS=(dir my_own prompt_char)
typeset -g POWERLEVEL9K_RIGHT_PROMPT_ELEMENTS=()
typeset -g POWERLEVEL9K_PROMPT_CHAR_OK_VIINS_CONTENT_EXPANSION='ten>'
`;

test("a Powerlevel10k look is the first choice, and takes the old theme's place", async () => {
  const box = new Sandbox().files({
    "~/.p10k.zsh": P10K,
    "~/.config/starship.toml": STARSHIP,
    "~/powerlevel10k/powerlevel10k.zsh-theme": "PS1='old> '\n",
  });
  const terminal = Terminal.zsh(box, "source ~/powerlevel10k/powerlevel10k.zsh-theme\nsource ~/.p10k.zsh", {
    rows: 60,
  });
  await terminal.shows("old>");
  terminal.enter("prompt configure");
  await answer(terminal, [
    [/> 1 {2}Keep my Powerlevel10k look.*ten>.*2 {2}Keep my Starship/s, "1"],
    ["Shrink", "2"],
    ["in place of Powerlevel10k", "1"],
    ["instant prompt", "1"],
    [/not carried over.*no longer load Powerlevel10k, and would load the prompt/s, "1"],
  ]);
  await terminal.shows(/Not carried over: .*my_own.*\nold>$/s);
  expect(read(box.configFile)).toContain('transient_format = "$character"');
  expect(read(box.path("~/.p10k.zsh"))).toBe(P10K);
  terminal.enter("exec zsh -d");
  await terminal.shows(/project.*ten>/);
});

test("Starship's file is not written through a link or a variable", () => {
  const box = new Sandbox().files({ "~/.config/starship.toml": STARSHIP, "~/.config/prompt/": "" });
  const starship = box.path("~/.config/starship.toml");
  const input = "1\n1\n1\n1\nyes\n";
  expect(box.prompt(["configure"], { input, env: { PROMPT_CONFIG: starship } }).stderr).toContain("never written");
  symlinkSync(starship, box.configFile);
  expect(box.prompt(["configure"], { input }).code).toBe(0);
  expect(lstatSync(box.configFile).isFile()).toBe(true);
  expect(read(starship)).toBe(STARSHIP);
});

test("a look of the user's own keeps its comments and line endings", async () => {
  const mine = '# Mine.\r\nextends = "pure"\r\n\r\n[directory] # here\r\nstyle = "red"\r\n';
  const box = new Sandbox(mine);
  const terminal = alone(box);
  await answer(terminal, [
    ["Keep my look", "12"],
    ["would change one setting", "1"],
  ]);
  await expectRestored(terminal, 0);
  expect(read(box.configFile)).toBe(mine.replace('"pure"\r\n', '"pure"\r\ntransient_format = "$character"\r\n'));
  expect(read(`${box.configFile}.backup`)).toBe(mine);
});

test("a config that does not parse is backed up, and one that cannot be written is printed", async () => {
  const box = new Sandbox("extends = \n");
  const terminal = alone(box);
  await answer(terminal, [[/cannot be kept:\s+\S*config.toml:1/, "f1"]]);
  await expectRestored(terminal, 0);
  expect(read(`${box.configFile}.backup`)).toBe("extends = \n");

  const blocked = alone(new Sandbox().files({ "~/.config/prompt": "" }));
  await answer(blocked, [[FIRST, "f1"]]);
  await expectRestored(blocked, 1);
  expect(blocked.screen()).toMatch(/extends = "default".*printed\s+above/s);
});
