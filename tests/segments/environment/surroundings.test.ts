import { describe, expect, test } from "bun:test";
import { EXECUTABLE } from "../../../scripts/build.ts";
import { Sandbox } from "../../support/sandbox.ts";
import { closeTerminalsAfterEach, Terminal } from "../../support/terminal.ts";
import { asMachine, restoreMachineAfterEach } from "../machine/fixture.ts";

restoreMachineAfterEach();
closeTerminalsAfterEach();

const INNER = "$chezmoi_shell$lf$midnight_commander$nnn$ranger$vim_shell$xplr$yazi";

test.each([
  [{}, ""],
  [{ CHEZMOI: "1" }, "chezmoi "],
  [{ LF_LEVEL: "2" }, "lf 2 "],
  [{ MC_TMPDIR: "/tmp/mc" }, "mc "],
  [{ NNNLVL: "1" }, "nnn 1 "],
  [{ NNNLVL: "0", LF_LEVEL: "0", RANGER_LEVEL: "" }, ""],
  [{ RANGER_LEVEL: "1", YAZI_LEVEL: "3" }, "ranger 1 yazi 3 "],
  [{ NVIM: "/run/nvim.0" }, "vim "],
  [{ XPLR_PID: "7" }, "xplr "],
])("a shell inside another program: %j", async (env, expected) => {
  const box = new Sandbox();
  expect(await box.render(INNER, { env })).toBe(expected);
  expect(await box.render("$all", { env })).toBe(await box.render("$all"));
});

test("the real vim leaves its mark", () => {
  const box = new Sandbox();
  box.run(["vim", "-es", "-u", "NONE", "-c", `!${EXECUTABLE} module vim_shell >out`, "-c", "q"]);
  expect(Bun.stripANSI(box.sh("cat out"))).toContain("vim");
});

test.each([
  ['name="work"\nid="1"', {}, "⬢ work "],
  ['name="fedora-toolbox-40"', {}, "⬢ "],
  ["", {}, ""],
  ["", { DISTROBOX_ENTER_PATH: "/usr/bin/distrobox-enter", CONTAINER_ID: "arch" }, "⬢ arch "],
])("toolbox with %j and %j", async (description, env, expected) => {
  expect(await asMachine(new Sandbox().files({ "run/.containerenv": description })).render("$toolbox", { env })).toBe(
    expected,
  );
});

test("cpu_arch is what uname says", async () => {
  const box = new Sandbox();
  const arch = box.sh("uname -m").trim();
  expect(await box.render("$cpu_arch")).toBe(`${arch} `);
  expect(await box.config(`cpu_arch.aliases.${arch} = "mine"`).render("$cpu_arch")).toBe("mine ");
  expect(await box.config(`cpu_arch.ignore_archs = "${arch}"`).render("$cpu_arch")).toBe("");
});

test("aws_eb_env follows the git branch", async () => {
  const settings =
    "branch-defaults:\n  default: {environment: plain}\n  main: {environment: live}\n  other: {environment: null}";
  const box = new Sandbox().files({ ".elasticbeanstalk/config.yml": settings });
  expect(await box.render("$aws_eb_env")).toBe("eb plain ");
  box.sh("git init -qb main");
  expect(await box.cd("src").render("$aws_eb_env")).toBe("eb live ");
  box.sh("git switch -qc other");
  expect(await box.render("$aws_eb_env")).toBe("");
});

test("google_app_cred shows the project, and never a part of the key", async () => {
  const key = { type: "service_account", project_id: "shop", client_email: "ci@example.com", private_key: "SECRET" };
  const box = new Sandbox('format = "$google_app_cred"').files({ "~/key.json": JSON.stringify(key) });
  box.env.GOOGLE_APPLICATION_CREDENTIALS = box.path("~/key.json");
  expect(await box.render("$google_app_cred")).toBe("gcp shop ");
  const { stdout } = box.files({ "~/key.json": '{"private_key": SECRET}' }).prompt(["explain"]);
  expect(stdout).toContain("credentials");
  expect(stdout).not.toContain("SECRET");
});

describe("ip and vpn_ip", () => {
  const LOOPBACK = process.platform === "darwin" ? "lo0" : "lo";

  test("ip shows the rates since the last prompt", async () => {
    const box = asMachine(new Sandbox('ip.interface = "lo0?"'));
    const at = (now: number, received: number, sent: number) => {
      const folder = `sys/class/net/${LOOPBACK}/statistics`;
      return box
        .files({ [`${folder}/rx_bytes`]: `${received}\n`, [`${folder}/tx_bytes`]: `${sent}\n` })
        .render("$ip", { now });
    };
    expect(await at(1000, 5000, 5000)).toBe("127.0.0.1 ");
    expect(await at(3000, 5000 + 4096, 5020)).toBe("127.0.0.1 ⇣2KiB/s ⇡10B/s ");
    expect(await at(3010, 90_000, 5020)).toBe("127.0.0.1 ⇣2KiB/s ⇡10B/s ");
    expect(await at(9000, 10, 10)).toBe("127.0.0.1 ");
  });

  test("ip reads netstat on macOS", async () => {
    const box = asMachine(new Sandbox('ip = { interface = "lo0?", format = "$rx_bytes $tx_bytes" }'), "darwin");
    box.tool(
      "netstat",
      'echo "Name Mtu Network Address Ipkts Ierrs Ibytes Opkts Oerrs Obytes Coll\nlo0 16384 <Link#1> 9 0 2048 9 0 512 0"',
    );
    expect(await box.render("$ip")).toBe("2KiB 512B");
  });

  test("the whole name of the interface must match", async () => {
    const shown = (pattern: string) => new Sandbox(`vpn_ip.interface = "${pattern}"`).render("$vpn_ip");
    expect([await shown("x|lo0?"), await shown("l")]).toEqual(["vpn 127.0.0.1 ", ""]);
  });
});

test("per_directory_history follows the plugin's variable, which is not exported", async () => {
  const terminal = Terminal.shell(new Sandbox('format = "$per_directory_history> "'), "zsh");
  await terminal.shows(/^>/m);
  terminal.enter("_per_directory_history_is_global=false");
  await terminal.shows("hist local >");
  terminal.enter("_per_directory_history_is_global=true");
  await terminal.shows("hist global >");
});
