// Bringing a prompt within the terminal's width, line by line.
import { type Span, spansWidth } from "../format/span.ts";
import type { Composer } from "./composer.ts";
import { chooseDropped, type Fits, without } from "./drop.ts";
import { type Candidate, dropOrder } from "./drop-order.ts";
import { Omissions } from "./omissions.ts";
import { cellsOverLimits } from "./path-limits.ts";
import { leastToKeep, SHORTEST, shorten, squeeze, toPrefixes } from "./shorten.ts";

export interface Fitted {
  lines: Span[][];
  right: Span[];
}

const isEssentialOnRight = ({ isEssential, isOnRight }: Candidate): boolean => isEssential && isOnRight;

function fitsSqueezed(line: readonly Span[], room: number, next: Candidate | undefined, composer: Composer): boolean {
  return spansWidth(squeeze(line, room, leastToKeep(next, composer), composer)) <= room;
}

/** A line's segments in the order in which they go. One that holds a line break stays, or two lines would become one. */
function droppable(line: readonly Span[], right: readonly Span[], { render }: Composer): Candidate[] {
  return dropOrder(line, right, render).filter(
    ({ name }) => !render.spans({ segment: name }).some((span) => span.kind === "newline"),
  );
}

/** Whether what follows a line's fill may be hidden as a whole. It may not when it holds the prompt character. */
function hasRightSide(line: readonly Span[], { render }: Composer): boolean {
  const fill = line.findIndex((span) => span.kind === "fill");
  return fill >= 0 && !line.slice(fill).some((span) => render.roleOf(span.segment) === "prompt_character");
}

/** Whether a line has a right side that is to go whole, since the folders cannot make room for it. */
function losesRightSide(line: readonly Span[], room: number, composer: Composer): boolean {
  if (!composer.render.config.root.hide_right_first || !hasRightSide(line, composer)) return false;
  return spansWidth(toPrefixes(line, room, composer)) > room;
}

/** `base`, and the segments that one line of the left side has to lose. */
function dropFromLine(index: number, base: Omissions, composer: Composer): Omissions {
  const lines = composer.left(base);
  const [line = [], room] = [lines[index], composer.room(lines, index)];
  if (spansWidth(line) <= room) return base;
  const all = droppable(line, [], composer);
  const lineUnder = (omissions: Omissions): Span[] => composer.left(omissions)[index] ?? [];
  const fits: Fits = (omissions, next) => fitsSqueezed(lineUnder(omissions), room, next, composer);
  const mayLoseSide = losesRightSide(line, room, composer);
  const withoutSide = (): Omissions => dropFromLine(index, base.plusRightSide(index), composer);
  if (mayLoseSide && !all.some(isEssentialOnRight)) return withoutSide();

  const dropped = chooseDropped(all.slice(0, -1), all.slice(-1), base, fits);
  if (mayLoseSide && all.every((each) => !isEssentialOnRight(each) || dropped.includes(each))) return withoutSide();
  const marked = without(dropped, all, base);
  // A line that is about to be cut gets a mark from that.
  const isCut = spansWidth(squeeze(lineUnder(marked), room, SHORTEST, composer)) > room;
  return isCut ? base.plus(dropped.map(({ name }) => name)) : marked;
}

/** The lines, each shortened to its room. */
function shortenLines(omissions: Omissions, composer: Composer): Span[][] {
  return composer.left(omissions).map((whole, index, lines) => {
    // The folders stay as short as they became for the right side, so they do not grow as the terminal narrows.
    const over = omissions.rightSides.has(index) ? Number.POSITIVE_INFINITY : cellsOverLimits(composer, lines, index);
    return shorten(toPrefixes(whole, spansWidth(whole) - over, composer), composer.room(lines, index), composer);
  });
}

/** Fits the input line and the right prompt as one line, if that saves an essential segment of the right prompt. */
function fitTogether(base: Omissions, composer: Composer): Fitted | undefined {
  const input = composer.left(base).at(-1) ?? [];
  if (!composer.showsRight || input.some((span) => span.kind === "fill")) return undefined;
  const all = droppable(input, composer.right(base), composer);
  if (!all.some(isEssentialOnRight)) return undefined;

  const roomWith = (lines: readonly Span[][], right: readonly Span[]): number =>
    Math.min(composer.sharedRoom, composer.room(lines, lines.length - 1) + spansWidth(right));
  const fits: Fits = (omissions, next) => {
    const [lines, right] = [composer.left(omissions), composer.right(omissions)];
    return fitsSqueezed([...(lines.at(-1) ?? []), ...right], roomWith(lines, right), next, composer);
  };
  const staying = all.filter(({ isOnRight }) => !isOnRight).slice(-1);
  const order = all.filter((each) => !staying.includes(each));
  const dropped = chooseDropped(order, staying, base, fits);
  if (all.every((each) => !isEssentialOnRight(each) || dropped.includes(each))) return undefined;

  const omissions = without(dropped, all, base);
  const [lines, right] = [shortenLines(omissions, composer), composer.right(omissions)];
  const left = lines.at(-1) ?? [];
  const both = shorten([...left, ...right], roomWith(lines, right), composer);
  return { lines: lines.with(-1, both.slice(0, left.length)), right: both.slice(left.length) };
}

/** `hide_right_first` while `fit_to_width` is off: the left side stays as it is, even where it wraps. */
function withoutCrowdedRightSides(composer: Composer): Span[][] {
  const lines = composer.left();
  let base = new Omissions(composer.ellipsis);
  for (const [index, line] of lines.entries()) {
    const room = composer.room(lines, index);
    if (spansWidth(line) <= room || !hasRightSide(line, composer)) continue;
    const order = droppable(line, [], composer).filter(({ isOnRight }) => isOnRight);
    const fits: Fits = (omissions) => spansWidth(composer.left(omissions)[index] ?? []) <= room;
    const dropped = order.some(isEssentialOnRight) ? chooseDropped(order, [], base, fits) : order;
    const keepsSide = order.some((each) => each.isEssential && !dropped.includes(each));
    base = keepsSide ? without(dropped, order, base) : base.plusRightSide(index);
  }
  return composer.left(base);
}

/** The right prompt, within the cells that the input line leaves it, or nothing. */
function fitRight(lines: readonly Span[][], composer: Composer): Span[] {
  const { config, request } = composer.render;
  const [right, taken] = [composer.right(), composer.inputWidth(lines)];
  // zsh wants a cell between the two sides, and fitting leaves one more to type in.
  const room = request.width - request.rightIndent - taken - 2;
  if (spansWidth(right) <= room) return right;
  const order = dropOrder([], right, composer.render);
  if (config.root.hide_right_first) {
    // Beside an input line that wraps, only the shell knows the room.
    if (spansWidth(right) <= room + 1 || taken > request.width) return right;
    if (!order.some(isEssentialOnRight)) return [];
  }
  const base = new Omissions(composer.ellipsis);
  const fits: Fits = (omissions, next) => fitsSqueezed(composer.right(omissions), room, next, composer);
  const dropped = chooseDropped(order, [], base, fits);
  const last = order.find((each) => !dropped.includes(each));
  const rest = composer.right(without(dropped, order, base));
  const line = squeeze(rest, room, leastToKeep(last, composer), composer);
  return spansWidth(line) <= room ? line : [];
}

/** Both sides of a prompt that is too wide somewhere. */
export function fitPrompt(composer: Composer): Fitted {
  const withRight = (lines: Span[][]): Fitted => ({ lines, right: fitRight(lines, composer) });
  if (!composer.render.config.root.fit_to_width) return withRight(withoutCrowdedRightSides(composer));
  const last = composer.left().length - 1;
  let omissions = new Omissions(composer.ellipsis);
  for (let index = 0; index < last; index++) omissions = dropFromLine(index, omissions, composer);
  return fitTogether(omissions, composer) ?? withRight(shortenLines(dropFromLine(last, omissions, composer), composer));
}
