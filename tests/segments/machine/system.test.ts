import { describe, expect, test } from "bun:test";
import { formatBytes } from "../../../segments/machine/sizes.ts";
import { Sandbox } from "../../support/sandbox.ts";
import { asMachine, restoreMachineAfterEach } from "./fixture.ts";

restoreMachineAfterEach();

describe("os", () => {
  const everything = 'os = { disabled = false, format = "$symbol$type|$name|$version|$codename|$edition" }';

  test.each([
    [
      { "etc/os-release": 'ID=debian\nVERSION_ID="12"\nVERSION_CODENAME=bookworm' },
      "🌀 Debian|Debian|12.0.0|bookworm|",
    ],
    [{ "etc/os-release": "ID=debian", "etc/rpi-issue": "" }, "🍓 Raspbian|Raspberry Pi OS|||"],
    [{ "etc/os-release": "ID_LIKE=debian\nID='ubuntu'\nVERSION_ID=24.04" }, "🎯 Ubuntu|Ubuntu|24.4.0||"],
    [
      { "usr/lib/os-release": 'ID=fedora\nVERSION_ID=41\nVARIANT="Server Edition"' },
      "🎩 Fedora|Fedora|41.0.0||Server Edition",
    ],
    [{ "etc/os-release": "ID=manjaro-arm\nBUILD_ID=rolling" }, "🥭 Manjaro|Manjaro|Rolling Release||"],
    [{ "etc/os-release": "ID=constructor\nVERSION_ID=3_rc1" }, "🐧 Linux|Linux|3_rc1||"],
    [{}, "🐧 Linux|Linux|||"],
  ])("%j", async (files, expected) => {
    expect(await asMachine(new Sandbox(everything).files(files)).render("$os")).toBe(expected);
  });

  test("macOS", async () => {
    const plist = "<dict>\n\t<key>ProductVersion</key>\n\t<string>15.2</string>\n</dict>";
    const box = new Sandbox(everything).files({ "System/Library/CoreServices/SystemVersion.plist": plist });
    expect(await asMachine(box, "darwin").render("$os")).toBe("🍎 Macos|Mac OS|15.2.0||");
  });

  test.each([
    ["", ""],
    ['os = { disabled = false, symbols.Linux = "[tux](red)" }', "tux"],
    ['os = { disabled = false, symbols.Arch = "arch" }', "🐧 "],
  ])("%j", async (config, expected) => {
    expect(await asMachine(new Sandbox(config)).render("$os")).toBe(expected);
  });
});

describe("battery", () => {
  type Supply = Record<string, string | number>;
  const supplies = (box: Sandbox, ...all: Supply[]) => {
    for (const [index, { type = "Battery", scope, ...fields }] of all.entries()) {
      const folder = `sys/class/power_supply/supply${index}`;
      const lines = Object.entries(fields).map(([key, value]) => `POWER_SUPPLY_${key}=${value}\n`);
      box.files({ [`${folder}/type`]: `${type}\n`, [`${folder}/uevent`]: lines.join("") });
      if (scope) box.files({ [`${folder}/scope`]: `${scope}\n` });
    }
    return asMachine(box);
  };
  const WORDS = `[battery]
    full_symbol = "full "
    charging_symbol = "up "
    discharging_symbol = "down "
    unknown_symbol = "? "
    empty_symbol = "empty "
    display = [{ threshold = 100 }]`;

  test.each([
    [10, "\x1b[1;31m\u{f0083} 10%\x1b[0m "],
    [11, ""],
    [80, ""],
  ])("by default at %d", async (CAPACITY, expected) => {
    const box = supplies(new Sandbox(), { CAPACITY, STATUS: "Discharging" });
    expect(await box.render("$battery", { shell: "ansi" })).toBe(expected);
  });

  test.each<[Supply[], string]>([
    [[], ""],
    [[{ type: "Mains", ONLINE: 1 }], ""],
    [[{ scope: "Device", CAPACITY: 5 }], ""],
    [[{ PRESENT: 0, CAPACITY: 0 }], ""],
    [[{ STATUS: "Unknown" }], ""],
    [[{ STATUS: "Full", CAPACITY: 104 }], "full 100% "],
    [[{ STATUS: "Empty", CAPACITY: 0 }], "empty 0% "],
    [[{ STATUS: "Not charging", CAPACITY: 80 }], "? 80% "],
    [[{ STATUS: "Charging", CHARGE_NOW: 2, CHARGE_FULL: 3 }], "up 67% "],
    [
      [
        { STATUS: "Full", ENERGY_NOW: 20e6, ENERGY_FULL: 20e6 },
        { STATUS: "Discharging", CAPACITY: 50, CHARGE_FULL: 8e6, VOLTAGE_MIN_DESIGN: 10e6 },
      ],
      "down 60% ",
    ],
  ])("%j", async (all, expected) => {
    expect(await supplies(new Sandbox(WORDS), ...all).render("$battery")).toBe(expected);
  });

  test.each([
    [15, "\x1b[31m!15%\x1b[0m "],
    [40, "\x1b[33m\u{f0083} 40%\x1b[0m "],
    [51, ""],
  ])("the lowest level that applies at %d", async (CAPACITY, expected) => {
    const box = new Sandbox(`battery.display = [
      { threshold = 50, style = "yellow" }, { threshold = 20, style = "red", discharging_symbol = "!" }]`);
    supplies(box, { CAPACITY, STATUS: "Discharging" });
    expect(await box.render("$battery", { shell: "ansi" })).toBe(expected);
  });

  test.each([
    [" -InternalBattery-0 (id=7)\t85%; discharging; 4:20 remaining present: true", "down 85% "],
    [" -InternalBattery-0 (id=7)\t100%; charged; 0:00 remaining present: true", "full 100% "],
    [" -InternalBattery-0 (id=7)\t80%; AC attached; not charging present: true", "? 80% "],
    ["", ""],
  ])("macOS with %j", async (line, expected) => {
    const box = new Sandbox(WORDS).tool("pmset", `echo "Now drawing from 'AC Power'\n${line}"`);
    expect(await asMachine(box, "darwin").render("$battery")).toBe(expected);
  });

  test("a charge far above every level is not measured at each prompt", async () => {
    const box = new Sandbox().tool("pmset", 'echo >>"$HOME/runs"; echo "-InternalBattery-0 90%; charging;"');
    asMachine(box, "darwin");
    expect([await box.render("$battery"), await box.render("$battery"), box.sh("cat ~/runs")]).toEqual(["", "", "\n"]);
  });
});

describe("memory_usage", () => {
  const meminfo = (swap: number) =>
    Object.entries({
      MemTotal: 16384,
      MemFree: 1024,
      Buffers: 512,
      SwapCached: 77,
      Cached: 2560,
      SwapTotal: swap,
      SwapFree: swap * 0.75,
      Shmem: 256,
      SReclaimable: 256,
    }).map(([name, mib]) => `${name}:   ${mib * 1024} kB\n`);

  test.each([
    ["", 0, "via 🐏 12GiB/16GiB "],
    ["", 2048, "via 🐏 12GiB/16GiB | 512MiB/2GiB "],
    ['format = "$ram_pct $swap_pct"', 2048, "75% 25%"],
    ["threshold = 76", 0, ""],
  ])("%j with %d MiB of swap", async (options, swap, expected) => {
    const box = new Sandbox(`[memory_usage]\ndisabled = false\n${options}`).files({
      "proc/meminfo": meminfo(swap).join(""),
    });
    expect(await asMachine(box).render("$memory_usage")).toBe(expected);
  });

  test("macOS", async () => {
    const box = new Sandbox("memory_usage.disabled = false")
      .tool(
        "vm_stat",
        'echo "Mach Virtual Memory Statistics: (page size of 16384 bytes)\nPages free:  16384.\nPages inactive:  49152."',
      )
      .tool("sysctl", 'echo "hw.memsize: 8589934592\nvm.swapusage: total = 1024.00M  used = 24.00M  free = 1000.00M"');
    expect(await asMachine(box, "darwin").render("$memory_usage")).toBe("via 🐏 7GiB/8GiB | 24MiB/1GiB ");
  });

  test.skipIf(process.platform !== "linux")("this machine (Linux only)", async () => {
    const box = new Sandbox('memory_usage = { disabled = false, threshold = 0, format = "$ram" }');
    expect((await box.render("$memory_usage")).split("/")[1]).toBe(formatBytes(require("node:os").totalmem()));
  });
});

test.each([
  [0, "0B"],
  [1023, "1023B"],
  [1024, "1KiB"],
  [15.9 * 2 ** 30, "15GiB"],
  [15.97 * 2 ** 30, "16GiB"],
])("%d bytes", (bytes, expected) => {
  expect(formatBytes(bytes)).toBe(expected);
});

test.each([
  ["", "load 1.50 "],
  ['load.format = "$load5 $load15"', "0.75 12.00"],
  [`load.threshold = ${1.4 / navigator.hardwareConcurrency}`, "load 1.50 "],
  [`load.threshold = ${1.6 / navigator.hardwareConcurrency}`, ""],
])("load with %j", async (config, expected) => {
  const box = new Sandbox(config).files({ "proc/loadavg": "1.50 0.75 12.00 2/300 4567\n" });
  expect(await asMachine(box).render("$load")).toBe(expected);
});

describe("disk_usage", () => {
  test("agrees with df", async () => {
    const box = new Sandbox('disk_usage.format = "$symbol$percentage $total"');
    const df = () => {
      const [, total, , , percentage] = box.sh("df -Pk . | tail -n 1").split(/\s+/);
      return `disk ${percentage} ${formatBytes(Number(total) * 1024)}`;
    };
    // Others may write to the disk meanwhile.
    const [before, ours, after] = [df(), await box.render("$disk_usage"), df()];
    expect([before, after]).toContain(ours);
  });

  test("is hidden under its threshold, and in a folder that is gone", async () => {
    expect(await new Sandbox("disk_usage.threshold = 101").render("$disk_usage")).toBe("");
    expect(await new Sandbox().render("$disk_usage", { directory: "/no/such/folder" })).toBe("");
  });
});

describe("quota", () => {
  const HEADING =
    "Disk quotas for user test (uid 1000): \n     Filesystem  blocks   quota   limit   grace   files   quota   limit   grace";
  const withRows = (rows: string, config = 'quota.format = "$symbol$percentage $used/$limit $filesystem"') =>
    new Sandbox(config).tool("quota", `echo >>"$HOME/runs"; echo "${HEADING}\n${rows}"; exit 1`);

  test.each([
    ["      /dev/sda1     100   10240   20480              12       0       0        ", ""],
    [
      "      /dev/sda1   11264*  10240   20480   6days      12       0       0        ",
      "quota 110% 11MiB/10MiB /dev/sda1",
    ],
    [
      "      /dev/sda1    9216       0   10240              12       0       0        ",
      "quota 90% 9MiB/10MiB /dev/sda1",
    ],
    [
      "      /dev/sda1    9216       0   10240              12       0       0\nfiles.example.com:/home\n                    100       0       0             120*    100     200   23:59",
      "quota 120% 120 files/100 files files.example.com:/home",
    ],
  ])("%j", async (rows, expected) => {
    expect(await withRows(rows).render("$quota")).toBe(expected);
  });

  test("is asked once in its cache time", async () => {
    const box = withRows("/dev/sda1 95 100 200 1 0 0", "");
    expect([await box.render("$quota"), await box.render("$quota")]).toEqual(["quota 95% ", "quota 95% "]);
    expect(box.sh("cat ~/runs")).toBe("\n");
  });

  test("is hidden where quota is not installed", async () => {
    const box = new Sandbox();
    expect(await box.render("$quota", { env: { PATH: box.bin } })).toBe("");
  });
});
