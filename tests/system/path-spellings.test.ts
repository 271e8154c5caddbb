import { describe, expect, mock, spyOn, test } from "bun:test";
import { realpathSync } from "node:fs";
import fc from "fast-check";
import { resolveByLinks } from "../../src/system/files/file-calls.ts";
import { decodePath, pathBytes } from "../../src/system/files/path-bytes.ts";
import { matchesPath, withTilde } from "../../src/system/files/paths.ts";
import { calls } from "../../src/system/files/platform-calls.ts";
import { startProcess } from "../../src/system/processes/processes.ts";
import { bothWays } from "../export/support.ts";
import { asOrdinaryUser } from "../support/ordinary-user.ts";
import { Sandbox } from "../support/sandbox.ts";

test("any bytes come back from a path's string, and text stays itself", () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.string({ unit: "grapheme" }).map((text) => Buffer.from(text)),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const bytes = Buffer.concat(pieces);
      expect(pathBytes(decodePath(bytes))).toEqual(bytes);
    }),
  );
  expect(decodePath(Buffer.from("é\ufffd💀"))).toBe("é\ufffd💀");
});

test("a command gets stray bytes in its words and variables, and nothing in them is run", async () => {
  const odd = "'$(exit 3) %s \\ \udce9\n";
  const command = ["/bin/sh", "-c", 'printf %s "$1$ODD"', "-", odd];
  expect((await startProcess(command, { directory: "/", env: { ODD: odd } }).finished).stdout).toBe(odd + odd);
});

test.each(["a/b", "link", "link/..", "a/up/link/.", "absolute/b", "loop", "none"])(
  "%s resolves by links as by the system",
  (name) => {
    const box = new Sandbox();
    box.sh('mkdir -p a/b; ln -s a/b link; ln -s .. a/up; ln -s "$PWD/a" absolute; ln -s loop loop');
    const expected = box.run(["sh", "-c", `cd -P ${name} && pwd -P`]).stdout.trim() || undefined;
    expect(resolveByLinks(`${box.directory}/${name}`)).toBe(expected);
  },
);

test.each(["chmod 111 .", "chmod 0 .."])("after %s a folder is read-only, not missing", (lock) => {
  const box = new Sandbox('directory = { read_only = " ro", truncation_length = 1 }').cd("inner");
  const words = asOrdinaryUser(box);
  const script = `${lock}; (here=$PWD; cd /; prompt print --format '$directory' --shell plain --path "$here"); chmod 755 . ~/project`;
  expect(box.run([...words, "sh", "-c", script]).stdout).toBe("inner ro ");
});

describe.each([
  ["home", "var/home"],
  ["var/home", "home"],
])("with HOME below /%s and the shell below /%s", (named, entered) => {
  function linked(config: (root: string) => string = () => "") {
    const box = new Sandbox();
    const root = box.home;
    box.sh("mkdir -p ~/var/home/me/work/proj; ln -s var/home ~/home");
    box.config(config(root));
    Object.assign(box.env, { HOME: `${root}/${named}/me`, XDG_CONFIG_HOME: `${root}/.config` });
    box.directory = `${root}/${entered}/me/work/proj`;
    return box;
  }

  test.each([
    ["", "~/work/proj "],
    ["directory.use_logical_path = false", "~/work/proj "],
    ['directory.bookmarks."~/work" = "W"', "W/proj "],
    [`directory.bookmarks."ROOT/${named}/me/work" = "W"`, "W/proj "],
    ['directory.bookmarks."~/w*" = "$1"', "ork/proj "],
    ['directory.substitutions."~/work" = "S"', "S/proj "],
    ['directory.only_in = ["~/work"]', "~/work/proj "],
    [`directory.not_in = ["ROOT/${named}/*/work"]`, ""],
    ['[[when]]\npath = ["~/work"]\ndirectory.format = "here"', "here"],
  ])("%j gives %j", async (config, expected) => {
    expect(await linked((root) => config.replace("ROOT", root)).render("$directory")).toBe(expected);
  });

  test("a repository at the home is still ~, in an export too", async () => {
    const box = linked(() => 'format = "$directory"\ndirectory = { style = "", only_in = ["~/work"] }');
    box.sh("git init -q ~");
    const { scripts, engine } = await bothWays(box);
    expect(engine.fish).toBe("~/work/proj ");
    expect(scripts).toEqual(engine);
  });

  test("titles and trusted paths see through the link", () => {
    const { directory, env } = linked();
    expect(withTilde(directory, env.HOME)).toBe("~/work/proj");
    expect(matchesPath(realpathSync(directory), ["~/work"], env.HOME)).toBe(true);
    expect(matchesPath(realpathSync(directory), ["~/play", "~/wor"], env.HOME)).toBe(false);
  });
});

test("a link in the home leads a glob to another disk", () => {
  const box = new Sandbox().cd("~/disk/w[1]/proj");
  box.sh("mkdir ~/me; ln -s '../disk/w[1]' ~/me/work");
  expect(matchesPath(box.directory, ["~/work/*"], box.path("~/me"))).toBe(true);
});

test("a folder that a glob names is never touched, since it may be a dead mount", () => {
  const box = new Sandbox().files({ "~/mount/big/": "" });
  const spies = (["stat", "linkStat", "realPath", "list"] as const).map((name) => spyOn(calls, name));
  expect(matchesPath(box.directory, ["~/mount/big"], box.home)).toBe(false);
  const looked = spies.flatMap((spy) => spy.mock.calls.flat());
  mock.restore();
  expect(looked).toContain(box.home);
  expect(looked.filter((path) => path.includes("/mount"))).toEqual([]);
});
