import type { Appearance } from "./appearance.ts";
import { cellsOf, formatOf, plainText } from "./cells.ts";
import type { Placed } from "./draft.ts";

const SYSTEMS: Readonly<Record<string, string>> = {
  Macos: "APPLE",
  ...Object.fromEntries(
    "Alpine Arch CentOS Debian EndeavourOS Fedora Gentoo Kali Manjaro Mint NixOS openSUSE Raspbian Ubuntu"
      .split(" ")
      .map((system) => [system, `LINUX_${system.toUpperCase()}`]),
  ),
  RedHatEnterprise: "LINUX_RHEL",
};

export function carryOs(placed: Placed): void {
  const appearanceFor = (icon: string): Appearance => {
    const found = placed.appearance(undefined, {
      colors: "0 7",
      content: [placed.settings.icon(["OS_ICON"], `${icon}_ICON`)],
    });
    const gap = found.icon.length > 0 && found.content.length > 0 ? cellsOf([" "], found.paint) : [];
    return { ...found, icon: [...found.icon, ...gap, ...found.content], content: [], isIconLast: false };
  };
  const all = Object.entries(SYSTEMS).map(([system, icon]) => [system, appearanceFor(icon)] as const);
  const main = appearanceFor("LINUX");
  const isSpaced = all.some(([, { icon }]) => /^ | $/.test(plainText(icon)));
  const symbolOf = (appearance: Appearance): string =>
    placed.formatOf(appearance.icon, appearance) + (isSpaced ? "" : " ");
  const symbols = all.map(([system, appearance]) => [system, symbolOf(appearance)]);
  placed.draw(main);
  placed.set({
    symbol: symbolOf(main),
    symbols: Object.fromEntries(symbols.filter(([, symbol]) => symbol !== symbolOf(main))),
  });
  if (isSpaced) {
    placed.draft.spaced.add("os");
    placed.set({
      format: `[${formatOf(main.prefix, main.paint)}\${symbol}${formatOf(main.suffix, main.paint)}]($style)`,
    });
  }
}
