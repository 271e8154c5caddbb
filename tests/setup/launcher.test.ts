import { expect, test } from "bun:test";
import { chmodSync, rmSync } from "node:fs";
import { keepSpare, ownPaths } from "../../src/setup/self-install.ts";
import { Sandbox } from "../support/sandbox.ts";

test.each(["plain", 'it\'s a "b" c', "$HOME `id` $(id) \\ !", "*?[a]{b,c}~#;&", "two\nlines\t", "é 日本 😀"])(
  "the launcher starts the original, and then the spare, under a folder named %j",
  (name) => {
    const box = new Sandbox().files({ [`${name}/original`]: '#!/bin/sh\nprintf %s "$0"' });
    const [original, own] = [box.path(`${name}/original`), ownPaths(box.path(name))];
    chmodSync(original, 0o755);
    keepSpare(original, own, "");
    expect(box.run([own.launcher]).stdout).toBe(original);
    rmSync(original);
    expect(box.run([own.launcher]).stdout).toBe(own.spare);
  },
);
