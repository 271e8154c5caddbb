// The format language once more, straight from its rules and sharing no code with the renderer, to compare it with.

/** A character and its SGR codes; no codes at all is "no style". */
export type Cell = { text: string; codes?: string[] };
/** Plain text, a format read in place, or finished cells. */
export type Value = string | { meta: string } | Cell[] | undefined;
export type Scope = {
  variable: (name: string) => Value;
  style: (name: string) => string;
  palette: Record<string, string>;
};

const ATTRIBUTES = { bold: 1, dimmed: 2, italic: 3, underline: 4, blink: 5, inverted: 7, hidden: 8, strikethrough: 9 };
const COLORS = "black red green yellow blue purple cyan white".split(" ");
const VARIABLE = /\$(?:\{([^}]+)\}|([A-Za-z_]\w*))/g;

function color(word: string, base: number, palette: Record<string, string>) {
  if (word.startsWith("#"))
    return `${base + 8};2;${word
      .match(/\w\w/g)
      .map((pair) => Number.parseInt(pair, 16))
      .join(";")}`;
  if (/^\d+$/.test(word)) return `${base + 8};5;${word}`;
  if (word in palette) return color(palette[word].toLowerCase(), base, {});
  const index = COLORS.indexOf(word.replace("bright-", "").replace("magenta", "purple"));
  return index < 0 ? undefined : String(base + index + (word.startsWith("bright-") ? 60 : 0));
}

function codesOf(style: string, palette: Record<string, string>) {
  const attributes = new Set<string>();
  const sides = {};
  for (const token of style.toLowerCase().match(/\S+/g) ?? []) {
    const word = token.replace(/^[fb]g:/, "");
    const base = token.startsWith("bg:") ? 40 : 30;
    if (word in ATTRIBUTES) attributes.add(String(ATTRIBUTES[word]));
    else sides[base] = color(word, base, palette);
    if (30 in sides && !sides[30]) return undefined;
  }
  return [...[...attributes].sort(), sides[40], sides[30]].filter(Boolean);
}

function closer(source: string, from: number) {
  for (let at = from, depth = 0; ; at++) {
    if (source[at] === "\\") at++;
    else if ("[(".includes(source[at])) depth++;
    else if ("])".includes(source[at]) && --depth === 0) return at;
  }
}

/** `shown` tells whether any variable in it is non-empty. */
export function render(source: string, scope: Scope, codes?: string[]): { cells: Cell[]; shown: boolean } {
  const cells: Cell[] = [];
  let shown = false;
  const add = (part: { cells: Cell[]; shown: boolean }) => {
    cells.push(...part.cells);
    shown ||= part.shown;
  };
  for (let at = 0; at < source.length; at++) {
    if (source[at] === "(") {
      const end = closer(source, at);
      const inner = render(source.slice(at + 1, end), scope, codes);
      if (inner.shown) add(inner);
      at = end;
    } else if (source[at] === "[") {
      const middle = closer(source, at);
      const end = closer(source, middle + 1);
      const style = source.slice(middle + 2, end).replace(VARIABLE, (_, a, b) => scope.style(a ?? b));
      add(render(source.slice(at + 1, middle), scope, codesOf(style, scope.palette)));
      at = end;
    } else if (source[at] === "$") {
      const [[whole, a, b]] = source.slice(at).matchAll(VARIABLE);
      const value = scope.variable(a ?? b) ?? "";
      if (typeof value === "string") add({ cells: [{ text: value, codes }], shown: value !== "" });
      else if ("meta" in value) add(render(value.meta, scope, codes));
      else
        add({
          cells: value.map((cell) => ({ text: cell.text, codes: cell.codes ?? codes })),
          shown: value.some((cell) => cell.text),
        });
      at += whole.length - 1;
    } else cells.push({ text: source[at] === "\\" ? source[++at] : source[at], codes });
  }
  return { cells, shown };
}

/** As `{1;31}text{}more`. */
export function describeCells(cells: Cell[]) {
  let active = "";
  let text = "";
  for (const cell of cells.filter((each) => each.text)) {
    const wanted = cell.text === "\n" ? "" : (cell.codes ?? []).join(";");
    text += (wanted === active ? "" : `{${wanted}}`) + cell.text;
    active = wanted;
  }
  return text + (active && "{}");
}

export function describeAnsi(output: string) {
  return output.replace(/(?:\x1b\[0?([\d;]*)m)+/g, "{$1}");
}
