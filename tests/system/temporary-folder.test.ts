// Everything that needs a temporary folder finds another when TMPDIR is gone or full.
import { expect, test } from "bun:test";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { makeSample } from "../../src/wizard/sample.ts";
import { SOURCES } from "../structure/imports.ts";
import { canUnshare, IN_NAMESPACE, runInNamespace } from "../support/namespaces.ts";
import { Sandbox } from "../support/sandbox.ts";

async function expectAllToWork(box: Sandbox) {
  box.files({
    "~/.vimrc": "let g:colors = {'normal': {'left': [['#00005f', '', 17, 190]]}}\n",
    "~/.vim/autoload/lightline.vim": "function! lightline#palette()\nreturn g:colors\nendfunction\n",
    new: "",
  });
  expect(box.prompt(["palette", "lightline"])).toMatchObject({ code: 0, stdout: expect.stringContaining("#00005f") });
  box.sh("hg init");
  expect(await box.render("$hg_status")).toContain("?");
  const sample = makeSample(box.env);
  const credentials = readFileSync(`${sample}/credentials`, "utf8");
  rmSync(sample, { recursive: true });
  expect(credentials).toStartWith("[work]");
}

test("TMPDIR is gone", async () => {
  const box = new Sandbox("command_timeout = 60000");
  box.env.TMPDIR = box.path("~/gone");
  await expectAllToWork(box);
});

const FULL = "TMPDIR is full";
if (!IN_NAMESPACE) test.skipIf(!canUnshare)(`${FULL} (needs unshare)`, () => runInNamespace(import.meta.path, FULL));
else {
  test(FULL, async () => {
    const box = new Sandbox("command_timeout = 60000");
    box.sh("mkdir ~/full; mount -t tmpfs -o size=4k none ~/full; head -c 4096 /dev/zero >~/full/filler");
    using _mount = { [Symbol.dispose]: () => box.sh("umount ~/full") };
    box.env.TMPDIR = box.path("~/full");
    await expectAllToWork(box);
    expect(readdirSync(box.env.TMPDIR)).toEqual(["filler"]);
  });
}

test("no other code makes a temporary folder", () => {
  const makers = [...SOURCES].filter(([, text]) => /\b(mkdtemp|tmpdir)(Sync)?\(/.test(text));
  expect(makers.map(([file]) => file)).toEqual(["src/system/files/temporary-folder.ts"]);
});
