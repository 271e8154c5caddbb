/** The slot behind each of the terminal's colour names, by base16's own convention. */
const HUES = { red: "08", green: "0b", yellow: "0a", blue: "0d", purple: "0e", cyan: "0c" };
const SLOTS: Readonly<Record<string, string>> = {
  black: "00",
  ...HUES,
  white: "05",
  "bright-black": "03",
  ...Object.fromEntries(Object.entries(HUES).map(([name, slot]) => [`bright-${name}`, slot])),
  "bright-white": "07",
};

/** Reads the old layout and the one with a `palette` key. A YAML parser would take `000000` and `1e1e10` for numbers. */
export function base16Colors(scheme: string): Record<string, string> {
  const entries = scheme.matchAll(/^\s*["']?(base0[0-9a-f])["']?\s*:\s*["']?#?([0-9a-f]{6})\b/gim);
  const found = new Map(
    Array.from(entries, ([, slot = "", hex = ""]) => [slot.toLowerCase(), `#${hex.toLowerCase()}`]),
  );
  const colorOf = (slot: string): string => {
    const color = found.get(`base${slot}`);
    if (!color)
      throw new Error(`not a base16 scheme: base${slot.toUpperCase()} is not given as six hexadecimal digits`);
    return color;
  };
  const own = Array.from("0123456789abcdef", (digit) => [`base0${digit}`, colorOf(`0${digit}`)]);
  return Object.fromEntries([...own, ...Object.entries(SLOTS).map(([name, slot]) => [name, colorOf(slot)])]);
}
