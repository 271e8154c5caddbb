// Fits a page to the terminal. It gives up blank lines first, and then the pictures of the choices that are not selected.

import type { Colors } from "../console/colors.ts";
import { hang, widthOf } from "../console/say.ts";
import { printable } from "../format/text.ts";
import type { Page, PageChoice } from "./page.ts";

export interface Size {
  columns: number;
  rows: number;
}

type Block = readonly string[];

const KEY_GAP = "   ";

/** The blocks that hold anything, with a blank line between each two. */
function spaced(blocks: readonly Block[]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index ? ["", ...block] : block));
}

function label({ label, about }: PageChoice, index: number, page: Page, columns: number, colors: Colors): string[] {
  const isSelected = index === page.selected;
  // No colour of a terminal's theme is sure to be readable on both backgrounds.
  const lead = isSelected ? `${colors.inverse(`> ${index + 1} `)} ` : `  ${colors.bold(index + 1)}  `;
  const name = isSelected ? colors.bold(label) : label;
  const beside = about ? `${name}  ${colors.dim(`(${printable(about)})`)}` : name;
  if (!about || widthOf(lead + beside) <= columns) return hang(beside, lead, columns, true);
  const below = hang(printable(about), " ".repeat(widthOf(lead)), columns, true).map(colors.dim);
  return [...hang(name, lead, columns, true), ...below];
}

function keyLines({ step, steps, choices }: Page, columns: number, colors: Colors, isByLine: boolean): string[] {
  const keys = [
    [`1-${choices.length}`, "choose"],
    isByLine ? ["Enter", "the one marked"] : ["Up/Down, Enter", "select"],
    step > 0 && ["b", "back"],
    step > 0 && ["r", "restart"],
    step < steps - 1 && ["f", "finish"],
    ["q", "quit"],
  ];
  const lines: string[] = [];
  for (const [key, meaning] of keys.filter((each) => each !== false)) {
    const text = `${colors.bold(key)} ${colors.dim(meaning)}`;
    const last = lines.at(-1);
    if (last !== undefined && widthOf(last + KEY_GAP + text) <= columns) lines[lines.length - 1] += KEY_GAP + text;
    else lines.push(text);
  }
  return lines;
}

/** The ways to list the choices, from the roomiest to the tightest. */
function listings(page: Page, columns: number, colors: Colors): Block[] {
  const labels = page.choices.map((choice, index) => label(choice, index, page, columns, colors));
  const names = page.choices.map((choice, index) =>
    label({ ...choice, about: undefined }, index, page, columns, colors),
  );
  const withPictures = (heads: Block[], height?: number): Block[] =>
    heads.map((head, index) => [...head, ...(page.choices[index]?.picture.slice(0, height) ?? [])]);
  const whole = withPictures(labels);
  const firstLines = page.firstLineSuffices ? withPictures(labels, 1) : whole;
  const selected = page.choices[page.selected]?.picture ?? [];
  const hasPictures = page.choices.some(({ picture }) => picture.length > 0);
  return [
    ...(hasPictures ? [spaced(whole), spaced(firstLines)] : []),
    ...[whole, firstLines, withPictures(names)].map((blocks) => blocks.flat()),
    spaced([labels.flat(), selected]),
    spaced([names.flat(), selected]),
    [...(names[page.selected] ?? []), ...selected],
  ];
}

/** The lines of a page, fitted to the terminal's width and height. */
export function layOut(page: Page, { columns, rows }: Size, colors: Colors, isByLine = false): string[] {
  const title = hang(colors.bold(page.title), colors.dim(`${page.step + 1}/${page.steps}  `), columns, true);
  const help = page.help.flatMap((text) => hang(printable(text), "", columns, true));
  const keys = keyLines(page, columns, colors, isByLine);
  const lists = listings(page, columns, colors);
  const around = (list: Block, words: Block): Block[] =>
    page.picture.length > 0 ? [title, page.picture, words, list] : [[...title, ...words.map(colors.dim)], list];
  const pages = [help, []].flatMap((words) => lists.map((list) => spaced([...around(list, words), keys])));
  const lines =
    pages.find(({ length }) => length <= rows) ?? [...title, ...(lists.at(-1) ?? []), ...keys].slice(0, rows);
  return lines.map((line) => (widthOf(line) > columns ? Bun.sliceAnsi(line, 0, columns) : line));
}
