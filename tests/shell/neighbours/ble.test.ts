// The real ble.sh, which Debian has from version 13.
import { describe, expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { Sandbox } from "../../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../../support/terminal.ts";
import { withPrompt } from "../fixtures.ts";

closeTerminalsAfterEach();

const BLE_SH = process.env.TEST_BLE_SH ?? "/usr/share/blesh/ble.sh";
const LOAD = `source ${BLE_SH}`;
const GAP = "add_newline = true\n";
// ble.sh takes seconds to fill its cache, so the tests share one.
const CACHE = new Sandbox().home;
const READY = { patience: 60_000 };
const SLOW_START = 120_000;

/** A bash with ble.sh that has run one command, and has then cleared the screen. */
async function start(box: Sandbox, lines: { before?: string; after?: string }) {
  Object.assign(box.env, { USER: "someone", TMPDIR: box.home, XDG_CACHE_HOME: CACHE });
  box.files({ "~/.blerc": "bleopt complete_auto_complete= exec_errexit_mark= exec_elapsed_mark=" });
  const terminal = Terminal.shell(box, "bash", { ...lines, columns: 40 });
  await terminal.shows(/^top\n>/m, READY);
  terminal.enter("clear; echo ${BLE_ATTACHED:+attached}");
  await terminal.shows(/^attached\n\n?top\n>/, READY);
  return terminal;
}

describe.skipIf(!existsSync(BLE_SH))("(needs ble.sh)", () => {
  test.each([
    ["before ours", { before: LOAD }],
    ["after ours", { after: LOAD }],
    ["around ours", { before: `${LOAD} --noattach`, after: "ble-attach" }],
  ])(
    "loaded %s, Ctrl-C and an empty Enter leave each line once",
    async (_, lines) => {
      const status =
        'status = { disabled = false, pipestatus = true, pipestatus_format = "<$pipestatus>", format = "$status" }';
      const terminal = await start(withPrompt("top\n$status", `${GAP}right_format = "R"\n${status}`), lines);
      terminal.type("abc");
      await terminal.shows("> abc");
      terminal.press("C-c");
      await terminal.shows(/abc.*\n\ntop\n> +R$/);
      terminal.press("Enter");
      terminal.enter("true | false");
      const screen = await terminal.shows(/^<0\|1>!> +R$/m);
      expect(screen.replace(/ +R$/gm, "")).toBe(
        "attached\n\ntop\n> abc\n\ntop\n>\n\ntop\n> true | false\n\ntop\n<0|1>!>",
      );
    },
    SLOW_START,
  );

  test(
    "its transient prompt leaves nothing of ours behind, with magic enter too",
    async () => {
      const box = withPrompt("top\n", `${GAP}magic_enter = { disabled = false, format = "magic" }`);
      const terminal = await start(box, {
        before: `${LOAD}; bleopt prompt_ps1_transient=always prompt_ps1_final='$ '`,
      });
      terminal.press("Enter");
      await terminal.shows(/^attached\n\$\nmagic\n\ntop\n>$/);
      terminal.enter("echo one");
      await terminal.shows(/^attached\n\$\n\$ echo one\none\n\ntop\n>$/);
    },
    SLOW_START,
  );

  test(
    "the prompt follows the vi mode",
    async () => {
      const terminal = await start(withPrompt("top\n", GAP), { before: `set -o vi; ${LOAD}` });
      terminal.type("abc");
      terminal.press("Escape");
      await terminal.shows(/^attached\n\ntop\nN> abc$/m);
      terminal.type("A");
      await terminal.shows(/^attached\n\ntop\n> abc$/m);
    },
    SLOW_START,
  );
});
