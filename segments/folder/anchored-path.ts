// Anchors, and the ways to shorten a path that `shorten` and `start_at` choose.
import { keepEnds } from "../../src/format/cut.ts";
import { cellWidth, graphemes } from "../../src/format/text.ts";
import { linkStat, readSmallFolder } from "../../src/system/files/files.ts";
import { join } from "../../src/system/files/paths.ts";
import { MIB } from "../../src/system/limits.ts";
import type { DirectoryOptions } from "./directory.ts";
import type { Step } from "./path.ts";

const PACKAGE_FILES = ["package.json", "composer.json"];

/** Whether a folder holds one of the names. It is listed, since that is one file to watch instead of dozens. */
function holdsAny(folder: string | undefined, names: readonly string[]): boolean {
  if (folder === undefined || names.length === 0) return false;
  const entries = readSmallFolder(folder);
  return entries
    ? entries.some(({ name }) => names.includes(name))
    : names.some((name) => linkStat(join(folder, name)));
}

function packageName({ folder }: Step): string | undefined {
  if (folder === undefined) return undefined;
  const { readProjectText } = require<
    typeof import("../../src/system/files/project-file.ts")
  >("../../src/system/files/project-file.ts");
  for (const file of PACKAGE_FILES) {
    try {
      const { name } = JSON.parse(readProjectText(join(folder, file), MIB) ?? "{}");
      if (name && typeof name === "string") return name;
    } catch {
      // A manifest that is being edited must not cost the path.
    }
  }
  return undefined;
}

function fromStart(steps: Step[], { start_at, start_offset, anchor_files }: DirectoryOptions): Step[] {
  if (start_at === undefined) return steps;
  if (start_at === "package") {
    const at = steps.findLastIndex((step) => packageName(step) !== undefined);
    const start = steps[at];
    return start ? [{ ...start, name: packageName(start) ?? "", isBookmark: true }, ...steps.slice(at + 1)] : steps;
  }
  const isMarked = (step: Step, index: number): boolean => index > 0 && holdsAny(step.folder, anchor_files);
  const marked = start_at === "first_anchor" ? steps.findIndex(isMarked) : steps.findLastIndex(isMarked);
  const start = marked + start_offset;
  return marked < 0 || start >= steps.length ? steps : steps.slice(Math.max(0, start));
}

/** The last characters of the whole path. */
function toTail(steps: readonly Step[], length: number, ellipsis: string): Step[] {
  const whole = graphemes(steps.map((step) => step.name).join("/"));
  if (whole.length <= length + cellWidth(ellipsis)) return [...steps];
  const [first = "", ...rest] = whole.slice(-length).join("").split("/");
  return [{ name: ellipsis + first, form: "shortened", isBookmark: true }, ...steps.slice(steps.length - rest.length)];
}

/** Two or more folders between anchors become one ellipsis. */
function betweenAnchors(steps: readonly Step[], ellipsis: string): Step[] {
  const isLoose = (index: number): boolean => index > 0 && index < steps.length - 1 && !steps[index]?.isAnchor;
  return steps.flatMap((step, index): Step | [] => {
    if (!isLoose(index)) return step;
    if (isLoose(index - 1)) return [];
    return isLoose(index + 1) ? { name: ellipsis, form: "shortened" } : step;
  });
}

function shorten(steps: Step[], { shorten: way, shorten_length, ellipsis }: DirectoryOptions): Step[] {
  const length = Math.max(1, shorten_length);
  if (way === undefined) return steps;
  if (way === "to_tail") return toTail(steps, length, ellipsis);
  if (way === "between_anchors") return betweenAnchors(steps, ellipsis);
  const kept = way === "to_ellipsis" ? length : 1;
  const first = way === "to_ellipsis" && steps[0]?.name === "" ? kept + 1 : kept;
  return steps.map((step, index) => {
    if (index < first || index >= steps.length - kept || step.form === "gap") return step;
    if (way === "to_ellipsis") return { name: ellipsis, form: "shortened" };
    const start = graphemes(step.name).slice(0, length).join("") + ellipsis;
    const name = way === "to_ends" ? keepEnds(step.name, length, ellipsis) : start;
    return cellWidth(name) < cellWidth(step.name) ? { ...step, name, form: "shortened" } : step;
  });
}

export function anchorPath(whole: Step[], options: DirectoryOptions, hasAnchors: boolean): Step[] {
  const steps = fromStart(whole, options);
  // An absolute path starts with an empty name.
  const first = steps[0]?.name === "" && steps[0].form !== "gap" ? 1 : 0;
  const startsAtAnchor = options.start_offset === 0 || steps.length === whole.length;
  const isAnchor = (step: Step, index: number): boolean =>
    (index <= first && startsAtAnchor) ||
    index >= steps.length - options.anchor_last ||
    holdsAny(step.folder, options.anchor_files);
  return shorten(
    hasAnchors ? steps.map((step, index) => ({ ...step, isAnchor: isAnchor(step, index) })) : steps,
    options,
  );
}
