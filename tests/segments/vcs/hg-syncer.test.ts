import { expect, test } from "bun:test";
import { inBackground } from "../../../src/context/background.ts";
import { loadConfig } from "../../../src/engine/load-config.ts";
import { makeRequest } from "../../../src/request/request.ts";
import { hgSyncer } from "../../../src/vcs/hg/syncer.ts";
import type { Sandbox } from "../../support/sandbox.ts";
import { divergedRepository } from "./hg-fixture.ts";
import { snapshot, vcsSandbox } from "./support.ts";

function call(box: Sandbox, method: keyof typeof hgSyncer) {
  const request = makeRequest({ directory: box.directory, env: box.env });
  return inBackground({ request, config: loadConfig(request), resident: false }, box.home, 50_000, (context) =>
    hgSyncer[method](context, box.directory),
  );
}

test("a remote over HTTP is counted, and nothing is written", async () => {
  const box = divergedRepository();
  const command = ["hg", "serve", "-R", box.path("~/remote"), "--address", "127.0.0.1", "--port", "0", "--print-url"];
  const server = Bun.spawn([...command, "--accesslog", "/dev/null"], { env: box.env, stderr: "ignore" });
  try {
    const { value } = await server.stdout.getReader().read();
    const port = /:(\d+)\//.exec(Buffer.from(value).toString())?.[1];
    box.files({ ".hg/hgrc": `[paths]\ndefault = http://127.0.0.1:${port}/` });
    const before = snapshot(box.directory);
    expect(await call(box, "sync")).toEqual({ incoming: 1, outgoing: 2 });
    expect(snapshot(box.directory)).toEqual(before);
  } finally {
    server.kill();
  }
});

test.each([
  ["[ui]\nssh = program", "ui.ssh"],
  ["[hooks]\n# a comment\npre-incoming =\n  program", "hooks.pre-incoming"],
  ["[extensions]\nmq = own.py", "extensions.mq"],
  ["[extensions]\nmq =\n[ui]\nssh = program\n%unset ssh\n[paths]\ndefault = ../remote", undefined],
])("the config %j defines the command %j", async (config, key) => {
  expect(await call(vcsSandbox().files({ ".hg/hgrc": config }), "definedCommand")).toBe(key);
});
