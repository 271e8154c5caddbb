// No start-up line of ours runs a file that another user could have written.
import { describe, expect, test } from "bun:test";
import { existsSync, statSync } from "node:fs";
import { ROOT } from "../../scripts/build.ts";
import { INSTANT_LINE } from "../../src/setup/instant.ts";
import { savedScriptLine } from "../../src/setup/saved-script.ts";
import { withPrograms } from "../support/neighbours.ts";
import { IS_ROOT } from "../support/ordinary-user.ts";
import type { Sandbox } from "../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../support/terminal.ts";
import { INIT, withPrompt } from "./fixtures.ts";

closeTerminalsAfterEach();

const SAVED = "~/.cache/prompt/init.zsh";
const RELEASED_LINE = `source ${SAVED} 2>/dev/null || eval "$(prompt init zsh --save ${SAVED})"`;
const whole = () => withPrompt("$env_var", 'env_var.TERM.format = "whole "');

/** Starts a shell, and tells whether the planted file ran. The prompt must be whole either way. */
async function runsPlanted(box: Sandbox, rc: string) {
  box.sh("rm -f ~/ran");
  const terminal = Terminal.zsh(box, rc);
  expect(await terminal.shows("whole >")).toBe("whole >");
  terminal.close();
  return existsSync(box.path("~/ran"));
}

describe.each([
  ["the line for a saved script", SAVED, savedScriptLine()],
  ["that line under odd options", SAVED, `setopt sh_glob ksh_arrays no_bare_glob_qual no_glob\n${savedScriptLine()}`],
  ["the instant line", "~/.cache/prompt/instant.zsh", `${INSTANT_LINE}\n${INIT}`],
  ["the plugin file", "~/checkout/dist/prompt", "source ~/checkout/prompt.plugin.zsh"],
])("%s", (_, file, rc) => {
  function planted() {
    // It goes on to load the prompt, whether it is sourced or run.
    const code = file.endsWith(".zsh") ? `: >~/ran; ${INIT}` : '#!/bin/sh\n: >~/ran; exec prompt "$@"';
    const box = whole().files({ [file]: code, "~/checkout/": "" });
    box.sh(`cp ${ROOT}/prompt.plugin.zsh ~/checkout; chmod -R go-w ~/checkout $(dirname ${file}); chmod +x ${file}`);
    return box;
  }
  const folder = `$(dirname ${file})`;

  async function expectPassedOver(change: string) {
    const box = planted();
    box.sh(change);
    expect(await runsPlanted(box, rc)).toBe(false);
  }

  test("runs the user's own file", async () => expect(await runsPlanted(planted(), rc)).toBe(true));
  test("passes over a file that anyone can write", () => expectPassedOver(`chmod o+w ${file}`));
  test("passes over a folder that anyone can write", () => expectPassedOver(`chmod o+w ${folder}`));
  test.skipIf(!IS_ROOT)("passes over another user's file (needs root)", () => expectPassedOver(`chown 65534 ${file}`));
  test.skipIf(!IS_ROOT)("passes over another user's folder (needs root)", () =>
    expectPassedOver(`chown 65534 ${folder}`),
  );
});

test("a saved script that others could write is saved anew, for the user alone", async () => {
  const box = whole();
  await runsPlanted(box, savedScriptLine());
  box.sh(`chmod 666 ${SAVED}`);
  await runsPlanted(box, savedScriptLine());
  expect(box.sh(`ls -l ${SAVED}`)).toStartWith("-rw-------");
});

test.each([
  ["the released line", RELEASED_LINE],
  [
    "a line of the user's own",
    `if ! . "$HOME/.cache/prompt/init.zsh" 2>/dev/null; then
    eval "$(prompt init zsh --save="$HOME/.cache/prompt/init.zsh")"
  fi`,
  ],
])("%s still works, and doctor's advice makes it safe", async (_, rc) => {
  const box = whole();
  const doctor = () => box.prompt(["doctor"], { env: { SHELL: "/bin/zsh", COLUMNS: "1000" } }).stdout;
  await runsPlanted(box, rc);
  expect(doctor()).toMatch(/note .*line 1 of \S+ runs the saved script whoever owns it/);
  box.sh(`echo ': >~/ran' >>${SAVED}; chmod o+w ${SAVED}`);
  expect(doctor()).toMatch(/problem .*another user can write to \S+init\.zsh/);
  const safer = /change that line to: (.*)/.exec(doctor())?.[1] ?? "";
  expect(
    await runsPlanted(
      box,
      rc.replace(/.*/, () => safer),
    ),
  ).toBe(false);
  expect(doctor()).not.toContain("saved script");
});

describe("Nushell", () => {
  const CONFIG = "~/.config/nushell/config.nu";
  const SCRIPT = "~/.local/share/nushell/vendor/autoload/prompt.nu";
  const RELEASED = `^prompt init nu | collect {|script| mkdir $"($nu.data-dir)/vendor/autoload"; $script | save -f $"($nu.data-dir)/vendor/autoload/prompt.nu" }`;

  function withLine(line: string) {
    const box = withPrograms(whole(), "nu");
    Object.assign(box.env, { XDG_CONFIG_HOME: box.path("~/.config"), XDG_DATA_HOME: box.path("~/.local/share") });
    return box.files({ [CONFIG]: `$env.config.show_banner = false\n${line}\n` });
  }

  test("the released line still works, and doctor's replaces a script that others could write", async () => {
    const released = withLine(RELEASED);
    await new Terminal(released, ["nu"]).shows(/^whole >$/);
    const { stdout } = released.prompt(["doctor"], { env: { SHELL: "nu", COLUMNS: "1000" } });
    const box = withLine(/change that line to: (.*)/.exec(stdout)?.[1] ?? "").files({ [SCRIPT]: "print planted" });
    box.sh(`chmod 666 ${SCRIPT}; ${IS_ROOT ? `chown 65534 ${SCRIPT}` : ""}`);
    await new Terminal(box, ["nu"]).shows(/^whole >$/);
    expect(statSync(box.path(SCRIPT))).toMatchObject({ uid: process.geteuid(), mode: 0o100600 });
  });

  test.skipIf(!IS_ROOT)("another user's folder is named, and left as it is (needs root)", () => {
    const box = withLine("").files({ [SCRIPT]: "print planted" });
    box.sh(`chown 65534 $(dirname ${SCRIPT})`);
    const { code, stderr } = box.prompt(["init", "nu", "--save", box.path(SCRIPT)], { env: { COLUMNS: "1000" } });
    expect([code, stderr]).toEqual([0, expect.stringContaining("autoload is another user's")]);
    expect(box.sh(`cat ${SCRIPT}`)).toBe("print planted");
  });

  test("--save refuses a file that holds something else", () => {
    const box = withLine("");
    expect(box.prompt(["init", "nu", "--save", box.path(CONFIG)]).code).toBe(1);
    expect(box.sh(`cat ${CONFIG}`)).toContain("show_banner");
  });
});
