// The symbols of segments that have several, for each value of `icons`.
import type { Table } from "../../src/system/documents/tables.ts";

type Options = Readonly<Record<string, Table>>;

const BATTERY_SYMBOLS = ["full", "charging", "discharging", "unknown", "empty"].map((state) => `${state}_symbol`);

function battery(...symbols: readonly string[]): Table {
  return Object.fromEntries(BATTERY_SYMBOLS.map((key, index) => [key, symbols[index] ?? symbols[0]]));
}

const NERD: Options = {
  asdf: {
    tools: {
      ruby: { symbol: "\uf219 " },
      python: { symbol: "\ue73c " },
      golang: { symbol: "\ue626 " },
      nodejs: { symbol: "\ue718 " },
      rust: { symbol: "\ue7a8 " },
      "dotnet-core": { symbol: "\ue77f " },
      flutter: { symbol: "F " },
      lua: { symbol: "\ue620 " },
      java: { symbol: "\ue738 " },
      perl: { symbol: "\ue769 " },
      erlang: { symbol: "\ue7b1 " },
      elixir: { symbol: "\ue62d " },
      postgres: { symbol: "\ue76e " },
      php: { symbol: "\ue608 " },
      haskell: { symbol: "\ue61f " },
      julia: { symbol: "\ue624 " },
    },
  },
  directory: {
    read_only_symbol: "\uf023 ",
    place_symbols: { "/etc": "\uf013 ", "~/*": "\uf07c ", "~": "\uf015 " },
  },
  git_branch: {
    host_symbols: {
      "github.com": "\uf113 ",
      "gitlab.com": "\uf296 ",
      "bitbucket.org": "\ue703 ",
      "dev.azure.com": "\uebe8 ",
      "visualstudio.com": "\uebe8 ",
      "archlinux.org": "\uf303 ",
      "debian.org": "\uf306 ",
      "freebsd.org": "\uf30c ",
      "freedesktop.org": "\uf296 ",
      "gnome.org": "\uf296 ",
      "kde.org": "\uf296 ",
      "gnu.org": "\ue779 ",
      "kernel.org": "\uf17c ",
      "sr.ht": "\uf1db ",
    },
  },
  os: {
    symbol: "\uf17c ",
    symbols: {
      AlmaLinux: "\uf31d ",
      Alpine: "\uf300 ",
      Amazon: "\uf270 ",
      Android: "\uf17b ",
      AOSC: "\uf301 ",
      Arch: "\uf303 ",
      Artix: "\uf31f ",
      CentOS: "\uf304 ",
      Debian: "\uf306 ",
      Elementary: "\uf309 ",
      EndeavourOS: "\uf322 ",
      Fedora: "\uf30a ",
      FreeBSD: "\uf30c ",
      Gentoo: "\uf30d ",
      Kali: "\uf327 ",
      Macos: "\uf179 ",
      Manjaro: "\uf312 ",
      Mint: "\uf30e ",
      NixOS: "\uf313 ",
      openSUSE: "\uf314 ",
      Pop: "\uf32a ",
      Raspbian: "\uf315 ",
      Redhat: "\u{f111b} ",
      RedHatEnterprise: "\u{f111b} ",
      RockyLinux: "\uf32b ",
      SUSE: "\uf314 ",
      Ubuntu: "\uf31b ",
      Void: "\uf32e ",
      Windows: "\uf17a ",
    },
  },
};

const WORDS: Options = {
  battery: battery("battery ", "charging "),
  directory: { read_only_symbol: "∅ " },
  os: { symbol: "$type " },
};

export const MORE_SYMBOLS: Readonly<Record<"nerd" | "text" | "none", Options>> = {
  nerd: NERD,
  text: WORDS,
  none: { battery: battery(""), os: { symbol: "" } },
};
