import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import type { Context } from "../../context/context.ts";
import { isDirectory, readFolder } from "../../system/files.ts";
import { KIB } from "../../system/limits.ts";
import { join, resolve } from "../../system/paths.ts";
import { readProjectText } from "../../system/project-file.ts";
import type { Checkout } from "../discover.ts";
import { withScratchFolder } from "../scratch.ts";
import { runTool } from "../tool.ts";

export interface Bookmark {
  name: string;
  remote: string | undefined;
  /** It differs from a remote bookmark that it tracks, or has several targets. */
  diverged: boolean;
}

export interface Change {
  id: string;
  /** The shortest start of the id that names it. */
  prefix: string;
  commit: string;
  conflicted: boolean;
  divergent: boolean;
  description: string;
  /** Its own, or else those of its parents. */
  bookmarks: Bookmark[];
}

const STORES = ["store", "op_store", "op_heads/type", "index", "submodule_store"];

function bookmarksOf(commit: string): string {
  return `${commit}.bookmarks().map(|b| b.name() ++ "\\t" ++ b.remote() ++ "\\t" ++ b ++ "\\n").join("")`;
}

const FIELDS = [
  "self.change_id()",
  "self.change_id().shortest().prefix()",
  "self.commit_id()",
  "self.conflict()",
  "self.divergent()",
  bookmarksOf("self"),
  `self.parents().map(|parent| ${bookmarksOf("parent")}).join("")`,
  "self.description().first_line()",
];

/** In a second workspace, `.jj/repo` is a file that holds the path of the first one's. */
function repositoryFolder({ marker }: Checkout): string {
  const path = join(marker, "repo");
  const folder = isDirectory(path) ? path : resolve(marker, readProjectText(path, 4 * KIB) ?? "repo");
  if (!isDirectory(join(folder, "store"))) throw new Error(`${folder} is not a Jujutsu repository`);
  return folder;
}

/** The latest operation on the repository: several, when they were concurrent. */
function latestOperations(checkout: Checkout): string[] {
  const heads = readFolder(join(repositoryFolder(checkout), "op_heads/heads")) ?? [];
  return heads.map((head) => head.name).filter((name) => name !== "lock");
}

/** jj has no switch to skip a repository's config, so it is shown a workspace that has all but the config. */
function makeStandIn(checkout: Checkout, folder: string): void {
  const repository = repositoryFolder(checkout);
  // jj takes a lock among the operations when there are several, so these are copies.
  const heads = join(folder, ".jj/repo/op_heads/heads");
  mkdirSync(heads, { recursive: true });
  for (const name of latestOperations(checkout)) writeFileSync(join(heads, name), "");
  symlinkSync(join(checkout.marker, "working_copy"), join(folder, ".jj/working_copy"));
  for (const name of STORES) symlinkSync(join(repository, name), join(folder, ".jj/repo", name));
}

function parseBookmarks(lines: string): Bookmark[] {
  return [...lines.matchAll(/^(.+)\t(.*)\t(.+)$/gm)].map(([, name = "", remote, shown = ""]) => ({
    name,
    remote: remote || undefined,
    diverged: /(\*|\?\?)$/.test(shown),
  }));
}

function parseChange(output: string): Change {
  const fields = output.split("\0");
  const [id = "", prefix = "", commit = "", conflicted, divergent, own, inherited = "", description = ""] = fields;
  if (fields.length < FIELDS.length || !/^[k-z]+$/.test(id)) throw new Error("the output of jj log is not understood");
  const bookmarks = parseBookmarks(own || inherited);
  return {
    id,
    prefix,
    commit,
    conflicted: conflicted === "true",
    divergent: divergent === "true",
    description,
    bookmarks,
  };
}

function askJj(context: Context, checkout: Checkout): Promise<Change> {
  return withScratchFolder(context, async (folder) => {
    makeStandIn(checkout, folder);
    // At a named operation, jj does not merge concurrent ones, which would be a write.
    const unchanging = ["--ignore-working-copy", "--at-operation=@"];
    const plain = ["--no-pager", "--color=never", "--no-graph", "--config=ui.log-word-wrap=false"];
    const template = `--template=${FIELDS.join(' ++ "\\0" ++ ')}`;
    const command = ["jj", "log", `--repository=${folder}`, ...unchanging, ...plain, "--revisions=@", template];
    return parseChange(await runTool(context, command));
  });
}

/** The working-copy change as of jj's last snapshot. Another operation's is another place, and never stands in. */
export function readChange(context: Context, checkout: Checkout): Promise<Change> {
  context.locate(`${checkout.root}\0${latestOperations(checkout)}`);
  return context.shared(`jj change ${checkout.root}`, (own) => askJj(own, checkout));
}
