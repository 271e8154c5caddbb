import { FORMAT, format, option, optional, style, tableOf } from "../../config/options.ts";
import { markup } from "../../src/format/value.ts";
import { defineSegment, OFF_BY_DEFAULT } from "../define.ts";
import { THIS_MACHINE } from "./readers/machine.ts";

const SYMBOLS: Readonly<Record<string, string>> = {
  AIX: "➿ ",
  Alpaquita: "🔔 ",
  AlmaLinux: "💠 ",
  Alpine: "🏔\ufe0f ",
  ALTLinux: "Ⓐ ",
  Amazon: "🙂 ",
  Android: "🤖 ",
  AOSC: "🐱 ",
  Arch: "🎗\ufe0f ",
  Artix: "🎗\ufe0f ",
  Bazzite: "🎮 ",
  Bluefin: "🐟 ",
  CachyOS: "🎗\ufe0f ",
  CentOS: "💠 ",
  Debian: "🌀 ",
  Elementary: "🍏 ",
  DragonFly: "🐉 ",
  Emscripten: "🔗 ",
  EndeavourOS: "🚀 ",
  Fedora: "🎩 ",
  FreeBSD: "😈 ",
  Garuda: "🦅 ",
  Gentoo: "🗜\ufe0f ",
  HardenedBSD: "🛡\ufe0f ",
  Hurd: "🐂 ",
  Illumos: "🐦 ",
  Ios: "📱 ",
  InstantOS: "⏲\ufe0f ",
  Kali: "🐉 ",
  KDENeon: "⚛\ufe0f ",
  Linux: "🐧 ",
  Mabox: "📦 ",
  Macos: "🍎 ",
  Manjaro: "🥭 ",
  Mariner: "🌊 ",
  MidnightBSD: "🌘 ",
  Mint: "🌿 ",
  NetBSD: "🚩 ",
  NixOS: "❄\ufe0f ",
  Nobara: "🎩 ",
  OpenBSD: "🐡 ",
  OpenCloudOS: "☁\ufe0f ",
  openEuler: "🦉 ",
  openSUSE: "🦎 ",
  OracleLinux: "🦴 ",
  PikaOS: "🐤 ",
  Pop: "🍭 ",
  Raspbian: "🍓 ",
  Redhat: "🎩 ",
  RedHatEnterprise: "🎩 ",
  RockyLinux: "💠 ",
  Redox: "🧪 ",
  Solus: "⛵ ",
  SUSE: "🦎 ",
  Ubuntu: "🎯 ",
  Ultramarine: "🔷 ",
  Unknown: "❓ ",
  Uos: "🐲 ",
  Void: "\ue299 ",
  Windows: "🪟 ",
  Zorin: "🔹 ",
};

export const os = defineSegment({
  name: "os",
  about: "The operating system",
  options: {
    format: format("[$symbol]($style)", "Its format"),
    style: style("bold white", "Its style"),
    symbols: option(tableOf(FORMAT), SYMBOLS, "The symbol for each `type`; one left out keeps its default"),
    symbol: optional(FORMAT, "In place of those defaults, for every system that your `symbols` leaves out"),
    disabled: OFF_BY_DEFAULT,
  },
  variables: {
    symbol: "The entry of `symbols` for this system",
    type: "Its key in `symbols`, such as Mint",
    name: "Its name, such as Linux Mint",
    version: "Its version",
    codename: "The name of that version, such as bookworm",
    edition: "Its edition, such as Server",
  },
  dependsOn: "files",
  spelledOut: ({ symbols, symbol }) =>
    symbols === SYMBOLS && symbol !== undefined
      ? { symbols: Object.fromEntries(Object.keys(SYMBOLS).map((type) => [type, symbol])) }
      : {},
  collect: (_, { symbols, symbol }) => {
    const release = require<typeof import("./readers/release.ts")>("./readers/release.ts").readRelease(THIS_MACHINE);
    const listed = symbols === SYMBOLS ? undefined : symbols[release.type];
    return { ...release, symbol: markup(listed ?? symbol ?? SYMBOLS[release.type] ?? "") };
  },
});
