import { afterEach, describe, expect, mock, spyOn, test } from "bun:test";
import { homesHolding } from "../../../segments/folder/other-homes.ts";
import { THIS_MACHINE } from "../../../segments/machine/readers/machine.ts";
import { accountName, userName } from "../../../src/system/identity.ts";
import { asOrdinaryUser, IS_ROOT } from "../../support/ordinary-user.ts";
import { Sandbox } from "../../support/sandbox.ts";

const user = new Sandbox().sh("id -un").trim();
const host = new Sandbox().sh("uname -n").trim();
const short = host.split(".")[0];
const SSH = { SSH_CONNECTION: "192.0.2.1 5 192.0.2.2 22" };

afterEach(() => mock.restore());

test("an account is found by its user id, not its group id", () => {
  const box = new Sandbox().files({ "etc/passwd": "#old:x:7:1::/:\nmail:x:8:7:7:/:\nprint:x:7:9::/:\ntwin:x:7:9::/:" });
  expect([7, 8, 9].map((uid) => accountName(uid, box.directory))).toEqual(["print", "mail", undefined]);
});

describe("username", () => {
  const renderAs = (uid: number, config: string, env: object, shell: "plain" | "ansi" = "plain") => {
    userName({}); // The name is looked up once, by the real id.
    spyOn(process, "geteuid").mockReturnValue(uid);
    return new Sandbox(config).render("$username", { env: { USER: user, LOGNAME: user, ...env }, shell });
  };

  test.each([
    ["", {}, ""],
    ["", { LOGNAME: undefined }, ""],
    ["", { LOGNAME: "other" }, `${user} in `],
    ["", SSH, `${user} in `],
    ["", { SSH_TTY: "/dev/pts/1" }, `${user} in `],
    ["username.show_always = true", {}, `${user} in `],
    ['username.detect_env_vars = ["ON"]', { ON: "" }, `${user} in `],
    ['username.detect_env_vars = ["!OFF"]', { ...SSH, OFF: "1" }, ""],
    [`username.aliases."${user}" = "me"`, SSH, "me in "],
    [`username.ignore_users = ["${user[0]}*"]`, SSH, ""],
    ['username.ignore_users = ["other-*"]', SSH, `${user} in `],
  ])("%j with %j", async (config, env, expected) => {
    expect(await renderAs(1000, config, env)).toBe(expected);
  });

  test("root is always shown, in its own style", async () => {
    expect(await renderAs(0, "", {}, "ansi")).toBe(`\x1b[1;31m${user}\x1b[0m in `);
    expect(await renderAs(1000, "", SSH, "ansi")).toBe(`\x1b[1;33m${user}\x1b[0m in `);
  });
});

test.each([
  ["", {}, ""],
  ["", SSH, `🌐 ${short} in `],
  ["ssh_only = false", {}, `${short} in `],
  ['trim_at = ""', SSH, `🌐 ${host} in `],
  [`trim_at = "${host.slice(1)}"`, SSH, `🌐 ${host[0]} in `],
  [`aliases."${short}" = "box"`, SSH, "🌐 box in "],
  ['detect_env_vars = ["ON"]', SSH, ""],
  ['detect_env_vars = ["ON"]', { ...SSH, ON: "1" }, `🌐 ${short} in `],
  ['detect_env_vars = ["!TMUX"]', { ...SSH, TMUX: "1" }, ""],
  [`ignore_hosts = ["${host[0]}*"]`, SSH, ""],
])("hostname with %j and %j", async (options, env, expected) => {
  expect(await new Sandbox(`[hostname]\n${options}`).render("$hostname", { env })).toBe(expected);
});

test.each([
  ["", undefined, ""],
  ["", "1", ""],
  ["", "deep", ""],
  ["", "2", "↕\ufe0f  2 "],
  ['symbol = ">"\nrepeat = true', "3", ">>>3 "],
  ['symbol = ">"\nrepeat = true\nrepeat_offset = 1', "3", ">>3 "],
  ['symbol = ">"\nrepeat = true\nrepeat_offset = 3', "3", ""],
  ['symbol = ">"\nrepeat = true\nformat = "$symbol"', "99999999999", ">".repeat(1000)],
])("shlvl with %j at %j", async (options, SHLVL, expected) => {
  expect(await new Sandbox(`[shlvl]\ndisabled = false\n${options}`).render("$shlvl", { env: { SHLVL } })).toBe(
    expected,
  );
});

describe("an account that is kept in a directory service", () => {
  test.skipIf(!IS_ROOT).each([
    [{ USER: undefined, LOGNAME: undefined }, "ada"],
    [{ USER: "root", LOGNAME: "root" }, "ada"],
    [{ USER: "lovelace", LOGNAME: undefined }, "lovelace"],
  ])("with %j is called %s (needs root)", (env, name) => {
    const box = new Sandbox('username = { show_always = true, format = "$user" }').tool("id", "echo ada");
    const through = asOrdinaryUser(box, 54322);
    expect(box.run([...through, "prompt", "module", "username", "--shell", "plain"], { env }).stdout.trim()).toBe(name);
  });

  test("has its home contracted", () => {
    const box = new Sandbox().tool("getent", 'echo "$2:*:5000:5000::/home/$2:/bin/sh"');
    const homes = (sources: string) => {
      box.files({ "etc/nsswitch.conf": `passwd: ${sources}\n` });
      return homesHolding("/home/ada/src", { ...THIS_MACHINE, platform: "linux", root: box.directory }, box.env);
    };
    expect(homes("files systemd # sss")).toEqual([]);
    expect(homes("files sss")).toEqual([{ folder: "/home/ada", label: "~ada" }]);
  });
});
