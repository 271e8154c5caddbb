import type { Config } from "../../config/config.ts";
import type { Span } from "../../src/format/span.ts";
import type { DirectoryOptions } from "./directory.ts";
import type { Step } from "./path.ts";

/** The spans of the path above the repository's top folder, of that folder, and of the rest. */
export type PathSpans = Record<"before" | "root" | "rest", Span[]>;

/** The spans of a path, split at the repository's root. With `rootAt` at -1, all of the path is in `rest`. */
export function pathSpans(
  steps: readonly Step[],
  rootAt: number,
  options: DirectoryOptions,
  readStyle: Config["readStyle"],
): PathSpans {
  const { separator, truncation_symbol: symbol, style } = options;
  const spans: PathSpans = { before: [], root: [], rest: [] };
  const bases = { before: options.before_repo_root_style, root: options.repo_root_style, rest: style };
  const add = (
    part: keyof PathSpans,
    text: string,
    pathPart: Span["pathPart"],
    ...extras: (string | undefined)[]
  ): void => {
    const extra = extras.join(" ").trim();
    // A span with no style takes the one that the format gives it.
    const own = extra ? readStyle(`${bases[part] ?? style} ${extra}`) : undefined;
    spans[part].push({ kind: "data", text, pathPart, style: own });
  };
  for (const [index, step] of steps.entries()) {
    const isLast = index === steps.length - 1;
    const part = index < rootAt ? "before" : index === rootAt ? "root" : "rest";
    const shortened = step.form === "whole" ? undefined : options.shortened_style;
    let joint = separator;
    if (step.form === "gap") {
      // At the start the symbol is used as written, as in Starship; further on, a gap must show.
      if (index === 0 && !symbol.endsWith("/")) joint = "";
      add(part, (index === 0 ? symbol : symbol || "…").replace(/\/$/, ""), "gap", shortened);
    } else if (index === 0 && step.name === "" && !step.isBookmark) {
      const isTop = steps.length === 2 && steps[1]?.name === "";
      if (isTop || separator !== "/") add(part, "/", isTop ? "last" : "anchor", isTop ? options.last_style : undefined);
      if (isTop) break;
    } else {
      const pathPart = isLast ? "last" : step.isBookmark || step.isRepoRoot || step.isAnchor ? "anchor" : "parent";
      const anchored = step.isAnchor ? options.anchor_style : undefined;
      add(part, step.name, pathPart, anchored, shortened, isLast ? options.last_style : undefined);
      if (pathPart === "parent") (spans[part].at(-1) as Span).folder = step.folder;
    }
    if (!isLast && joint) add(part === "root" ? "rest" : part, joint, "separator", options.separator_style);
  }
  return spans;
}
