// A login bash reads a profile, and not ~/.bashrc.
import { expect, test } from "bun:test";
import { appendFileSync, rmSync } from "node:fs";
import { closeTerminalsAfterEach } from "../support/terminal.ts";
import { type Files, follow, installed, open, read } from "./fixtures.ts";

closeTerminalsAfterEach();

function withBash(files: Files = {}) {
  const box = installed(files).config('format = "ours> "');
  box.env.SHELL = "/bin/bash";
  // The system's profile sets PATH anew.
  box.env.PATH = "/usr/bin:/bin";
  return box;
}

test("with no profile, setup makes one that only bash acts on", async () => {
  const box = withBash({ "~/.bashrc": "echo read\n" });
  box.prompt(["setup"]);
  await open(box, "bash", "-l").shows("ours>");
  expect(box.run(["zsh", "-fc", ". ~/.profile"])).toMatchObject({ stdout: "", stderr: "" });
});

test("doctor's advice makes the profile that an earlier release left out", async () => {
  const box = installed().config('format = "ours> "');
  box.env.SHELL = "/bin/bash";
  box.prompt(["setup"]);
  const profile = read(box, "~/.profile");
  rmSync(box.path("~/.profile"));
  follow(box, box.prompt(["doctor"]).stdout.split("a login shell does not load it")[1] ?? "");
  expect(read(box, "~/.profile")).toBe(profile);
});

test.each<Files>([
  { "~/.bash_profile": "export A=1\n" },
  { "~/.bash_profile": "[ -f ~/.profile ] && . ~/.profile\n", "~/.profile": "export A=1\n" },
  { "~/.bash_profile": "export A=1\n", "~/.bashrc": '[ -n "$PS1" ] && source ~/.bash_profile\n' },
])("the advised line gives a login shell the prompt: %j", async (files) => {
  const box = withBash(files);
  const line = /Add to it: (.*)/.exec(box.prompt(["setup"]).stdout)?.[1];
  appendFileSync(box.path("~/.bash_profile"), `${line}\n`);
  await open(box, "bash", "-l").shows("ours>");
  await open(box, "bash").shows("ours>");
  expect(box.prompt(["doctor"]).stdout).not.toContain("login shell");
});
