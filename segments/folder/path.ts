import type { Context } from "../../src/context/context.ts";
import { cutMiddle, initials } from "../../src/format/cut.ts";
import { realPath } from "../../src/system/files/files.ts";
import { ancestors, basename, withTilde } from "../../src/system/files/paths.ts";
import { nearestCheckout, VCS_KINDS, type VcsKind } from "../../src/vcs/discover.ts";
import { deepestBookmark } from "./bookmarks.ts";
import type { DirectoryOptions } from "./directory.ts";
import { rulesOf, substitute } from "./substitutions.ts";

/** One step of the path as shown. An absolute path starts with an empty name. */
export interface Step {
  name: string;
  /** A gap stands for folders left out, and has no name. */
  form: "whole" | "shortened" | "gap";
  isBookmark?: boolean;
  isRepoRoot?: boolean;
  isAnchor?: boolean;
  /** The folder that the name stands for, when that is known. */
  folder?: string;
}

/** The top folder of the nearest repository, as the path spells it. */
function repoRoot(context: Context, path: string, kinds: readonly VcsKind[]): string | undefined {
  const root = nearestCheckout(context, kinds)?.root;
  if (root === undefined || root === "/") return undefined;
  return path === context.physicalDirectory ? root : ancestors(path).find((folder) => realPath(folder) === root);
}

function abbreviate(name: string, folder: string | undefined, options: DirectoryOptions): string {
  const least = Math.max(1, options.fish_style_pwd_dir_length);
  const prefix: string =
    options.unique_prefix && folder
      ? require<typeof import("./unique-prefix.ts")>("./unique-prefix.ts").uniquePrefix(folder, least)
      : initials(name, least);
  return prefix === name ? name : prefix + options.shortened_symbol;
}

export function stepsOfPath(context: Context, options: DirectoryOptions): Step[] {
  const { directory, shownDirectory } = context.request;
  const path = (options.use_logical_path ? shownDirectory : context.physicalDirectory) ?? directory;
  const bookmark = deepestBookmark(context, path, options);
  const named = bookmark?.folder.length ?? 0;
  const whole = (bookmark?.label ?? "") + path.slice(named);
  const rules = rulesOf(options.substitutions);
  const from = (folder: string): string => basename(folder) + path.slice(folder.length);

  // Starship starts at git repositories only, and its configs must look the same.
  const gitRoot = options.truncate_to_repo ? repoRoot(context, path, ["git"]) : undefined;
  const start = gitRoot && withTilde(gitRoot, context.home) !== "~" && gitRoot.length > named ? from(gitRoot) : whole;
  const above = whole.split("/").slice(0, -start.split("/").length);
  const names = [...above, ...substitute(start, rules).split("/")];

  const marksRoot = options.keep_repo_root || options.repo_root_style !== undefined;
  const root = marksRoot ? repoRoot(context, path, VCS_KINDS) : undefined;
  const rootAt = root && root.length >= named ? names.length - substitute(from(root), rules).split("/").length : -1;

  const isAbsolute = !bookmark && names[0] === "";
  const limit = options.truncation_length > 0 ? options.truncation_length : names.length;
  const tailAt = Math.max(above.length, names.length - limit);
  const headEnd = Math.max(0, options.keep_first) + (isAbsolute ? 1 : 0);
  // After a substitution, names no longer stand for folders.
  const abbreviates = (options.unique_prefix || options.fish_style_pwd_dir_length > 0) && rules.length === 0;

  const folders = rules.length === 0 ? ancestors(path) : [];
  const steps: Step[] = [];
  for (const [index, full] of names.entries()) {
    const isBookmark = index === 0 && bookmark !== undefined;
    const isRepoRoot = index === rootAt;
    const folder = folders[names.length - 1 - index];
    let name = full;
    if (index >= tailAt || index < headEnd || (isRepoRoot && options.keep_repo_root)) {
      if (options.max_folder_length > 0) name = cutMiddle(full, options.max_folder_length, options.ellipsis);
      steps.push({ name, form: name === full ? "whole" : "shortened", isBookmark, isRepoRoot, folder });
    } else if (abbreviates) {
      if (!isBookmark) name = abbreviate(full, folder, options);
      steps.push({ name, form: name === full ? "whole" : "shortened", isBookmark, folder });
    } else if (steps.at(-1)?.form !== "gap") steps.push({ name: "", form: "gap" });
  }
  // The leading slash goes with the first folder.
  if (isAbsolute && headEnd === 1 && steps[1]?.form === "gap") steps.shift();
  const hasAnchors = options.anchor_files.length > 0 || options.anchor_style !== undefined;
  if (!hasAnchors && !options.shorten && !options.start_at) return steps;
  return require<typeof import("./anchored-path.ts")>("./anchored-path.ts").anchorPath(steps, options, hasAnchors);
}
