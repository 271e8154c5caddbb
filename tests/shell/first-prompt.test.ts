// What the first drawing shows, with the instant line and without it.
import { expect, test } from "bun:test";
import { chmodSync, copyFileSync, existsSync, rmSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { proceed, savedFiles, startInstant, WAIT, warmUp, withScrollback } from "./first-prompt-fixtures.ts";
import { GATED, INIT, promptConfig, runLine, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

/** An executable that never answers, from the moment that init has run. */
const SILENCE = "_prompt_init[executable]=~/bin/silent";
const withSilence = (box: Sandbox) => box.tool("silent", "exec cat 3>&1 >/dev/null");

function withPreset(name: string) {
  const box = withSilence(new Sandbox());
  box.env.PROMPT_PRESET = name;
  return box;
}

async function instantScreen(box: Sandbox, columns = 80) {
  const terminal = await startInstant(box, ["echo plain", WAIT], { columns });
  await terminal.shows(/\S/);
  return terminal;
}

test.each(["default", "frame", "powerline", "lean", "classic", "rainbow"])(
  "%s: the first drawing is the real one, at any width",
  async (preset) => {
    const box = withPreset(preset);
    const real = await warmUp(box, "project");
    expect((await instantScreen(box)).screen({ colors: true })).toBe(real);

    const other = Terminal.zsh(box, `${INIT}\n${SILENCE}`, { columns: 57 });
    const first = await other.shows(/project[\s\S]*[❯╯]$/);
    expect((await instantScreen(box, 57)).screen()).toBe(first);
    const answered = Terminal.zsh(box, INIT, { columns: 57 });
    await until(() => savedFiles(box).some((name) => name.includes(".57.")));
    expect(answered.screen()).toBe(first);
  },
);

test("the right prompt and the clock are drawn, and a long path is cut to fit", async () => {
  const time = 'time = { disabled = false, format = "$time", time_format = "%H:%M" }';
  const box = withSilence(withPrompt("$directory$fill$time\n", `right_format = "right"\n${time}`));
  await warmUp(box, "right");
  box.cd("a-long-name/".repeat(4));
  const screen = /^\.\.\.\S+a-long-name \.\d\d:\d\d\n> {33}right$/;
  const terminal = await instantScreen(box, 40);
  expect((await terminal.shows(screen)).split("\n")[0]).toHaveLength(40);
  expect(terminal.cursor).toEqual({ x: 2, y: 1 });
  rmSync(box.path("~/.cache"), { recursive: true });
  await Terminal.zsh(box, `${INIT}\n${SILENCE}`, { columns: 40 }).shows(screen);
});

test("a branch is shown only while it is current, and a status never", async () => {
  const box = withPreset("default").cd("sub");
  box.sh("git init -qb one .. && touch file");
  await warmUp(box, "one ?1");
  expect((await instantScreen(box)).screen()).toEndWith("~/project/sub one …\n❯");
  box.sh("git init -qb nested");
  expect((await instantScreen(box)).screen()).toEndWith("~/project/sub\n❯");
  box.sh("rm -r .git && git switch -qc two");
  expect((await instantScreen(box)).screen()).toEndWith("~/project/sub\n❯");
});

test("a folder that an open shell has visited is saved too", async () => {
  const box = withPreset("default");
  box.sh("git init -qb trunk other");
  (await startInstant(box, [INIT])).enter("cd other");
  await until(() => savedFiles(box).some((name) => name.endsWith("other")));
  expect((await instantScreen(box.cd("other"))).screen()).toEndWith("other trunk …\n❯");
});

test("a folder's name stays text, saved or not", async () => {
  const box = withPrompt("$directory");
  await warmUp(box, ">");
  box.cd("%F{red}$(touch ran)`touch ran`!\x1b[31m");
  box.files({ "~/.zshenv": "setopt prompt_subst prompt_bang" });
  for (const _ of ["for any folder", "for this one"]) {
    expect((await instantScreen(box)).screen()).toBe("~/project/%F{red}$(touch ran)`touch ran`!^[[31m >");
    await warmUp(box, ">");
  }
  expect(existsSync(box.path("ran"))).toBe(false);
});

test("nothing is drawn for another config, terminal or locale, or from a cache that others can write", async () => {
  const box = withPrompt("one ");
  await warmUp(box, "one >");
  const screen = async () => (await instantScreen(box)).screen();
  const { env } = box;
  for (const change of [{ TERM: "linux" }, { LANG: "C" }, { SSH_TTY: "/dev/pts/9" }, { NO_COLOR: "1" }]) {
    box.env = { ...env, ...change };
    expect(await screen()).toBe("plain");
  }
  box.env = env;
  for (const [path, mode] of [
    ["", 0o700],
    ["instant.zsh", 0o600],
  ] as const) {
    chmodSync(box.path(`~/.cache/prompt/${path}`), mode | 0o002);
    expect(await screen()).toBe("plain");
    chmodSync(box.path(`~/.cache/prompt/${path}`), mode);
  }
  expect(await screen()).toBe("one >");
  box.config(promptConfig("two "));
  expect(await screen()).toBe("plain");
});

test("a removed cache and another build's script are replaced, also when the file moves the cache", async () => {
  const box = withPrompt("ours ", "resident = false").files({ "~/.cache/prompt/instant.zsh": "# old" });
  chmodSync(box.path("~/.cache/prompt"), 0o700);
  copyFileSync(EXECUTABLE, box.path("~/moved"));
  for (const removed of ["nothing", "~/.cache"]) {
    rmSync(box.path(removed), { force: true, recursive: true });
    // Without a resident, a config that has only just been written is left for the next shell.
    await until(async () => {
      await (await startInstant(box, ["export XDG_CACHE_HOME=~/elsewhere", 'eval "$(~/moved init zsh)"'])).shows(
        "ours >",
      );
      return savedFiles(box).length > 0;
    });
    expect((await instantScreen(box)).screen()).toBe("ours >");
  }
});

test("keys typed early wait for no resident, and their line still collapses", async () => {
  const watched = 'env_var.HOME.show_on_command = ["echo"]';
  const box = withSilence(withPrompt("$directory", `latency_budget = 60000\ntransient_format = "t: "\n${watched}`));
  const terminal = Terminal.zsh(box, `bindkey -v; KEYTIMEOUT=1\n${WAIT}\n${INIT}\n${SILENCE}`);
  terminal.enter("echo one\x1bA''.");
  proceed(box);
  await terminal.shows(/^t: echo one''\.\none\.$/m);
});

test("the prompt is drawn again once where nothing is slow, and tmux keeps no earlier drawing", async () => {
  const box = withPrompt("$directory$git_branch$git_status\n", "latency_budget = 60000");
  box.sh("git init -qb trunk && touch file");
  const terminal = Terminal.zsh(box, `${WAIT}\n${INIT}`);
  const written = terminal.record();
  proceed(box);
  const screen = await terminal.shows("[?]");
  await until(() => written().includes("trunk") && /\?\]/.test(written()));
  expect(written().match(/project/g)).toHaveLength(2);
  expect(withScrollback(terminal)).toBe(screen);
});

test("nor does it when a slow value fills in", async () => {
  const box = withPrompt("top ${custom.gated}\n", GATED);
  const terminal = Terminal.zsh(box);
  await terminal.shows("top\n>");
  box.files({ "~/gate": "ready" });
  await terminal.shows("ready");
  expect(withScrollback(terminal)).toBe("top ready\n>");
});

test("a resident that lines typed ahead outrun is not taken for stuck", async () => {
  const box = withPrompt("$env_var", 'env_var.TERM.format = "whole "');
  box.tool("slow", `echo >>~/starts; until [ -e ~/ready ]; do sleep 0.02; done; exec ${EXECUTABLE} "$@"`);
  const terminal = Terminal.zsh(box, `${INIT}\n_prompt_init[executable]=~/bin/slow`);
  await runLine(terminal, "true");
  box.files({ "~/ready": "" });
  await terminal.shows(/\nwhole >$/);
  expect(box.sh("cat ~/starts")).toBe("\n");
});

/** A zone in which it is now early in that hour, so that the hour lasts for the whole test. */
function zoneAt(hour: number) {
  const behind = (Math.floor(Date.now() / 60_000) - hour * 60 - 5) % (24 * 60);
  return `XXX${Math.floor(behind / 60)}:${behind % 60}`;
}

test("a 12-hour clock is drawn as the real one is, whatever the hour at which it was saved", async () => {
  const time = 'time = { disabled = false, format = "$time", use_12hr = true }';
  const box = withPrompt("left$fill$time\n", `right_format = "$time"\n${time}`);
  box.env.TZ = zoneAt(9);
  await warmUp(box, "AM", { columns: 40 });
  for (const [hour, clock] of [
    [1, "1:mm:ss AM"],
    [22, "10:mm:ss PM"],
  ] as const) {
    box.env.TZ = zoneAt(hour);
    // The first width has a drawing of its own, and the second has the one for any width.
    for (const columns of [40, 50]) {
      const screen = (await instantScreen(box, columns)).screen().replace(/:\d\d:\d\d/g, ":mm:ss");
      expect(screen).toBe(`${"left".padEnd(columns - clock.length, ".")}${clock}\n>${clock.padStart(columns - 2)}`);
    }
  }
});
