import { cellWidth, graphemes } from "./text.ts";

/** The most whole graphemes, from the start or the end, that fit in that many cells. */
export function takeCells(text: string, cells: number, from: "start" | "end" = "start"): string {
  let taken = "";
  for (const part of from === "start" ? graphemes(text) : graphemes(text).reverse()) {
    const longer = from === "start" ? taken + part : part + taken;
    if (cellWidth(longer) > cells) break;
    taken = longer;
  }
  return taken;
}

/** Cuts text to a width by replacing its middle, as in `012..789`. */
export function cutMiddle(text: string, cells: number, ellipsis: string): string {
  if (cellWidth(text) <= cells) return text;
  const room = cells - cellWidth(ellipsis);
  if (room < 1) return takeCells(text, cells);
  const head = takeCells(text, Math.ceil(room / 2));
  return head + ellipsis + takeCells(text, room - cellWidth(head), "end");
}

/** The first graphemes of a folder's name; a leading dot does not count. */
export function initials(name: string, count: number): string {
  return graphemes(name)
    .slice(0, count + (name.startsWith(".") ? 1 : 0))
    .join("");
}

/** Keeps `count` graphemes from each end of the text, with the ellipsis between them. */
export function keepEnds(text: string, count: number, ellipsis: string): string {
  const parts = graphemes(text);
  return parts.length > 2 * count ? [...parts.slice(0, count), ellipsis, ...parts.slice(-count)].join("") : text;
}
