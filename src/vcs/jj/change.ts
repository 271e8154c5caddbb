import type { Context } from "../../context/context.ts";
import type { Checkout } from "../discover.ts";
import { locateOperation, logAsRecorded } from "./run.ts";

export interface Bookmark {
  name: string;
  remote: string | undefined;
  /** True when the bookmark differs from a remote one that it tracks, or has several targets. */
  diverged: boolean;
}

export interface Change {
  id: string;
  /** The shortest prefix of the id that is unique. */
  prefix: string;
  commit: string;
  commitPrefix: string;
  conflicted: boolean;
  divergent: boolean;
  /** Which of a divergent change's commits this is. */
  offset: string;
  description: string;
  bookmarks: Bookmark[];
  /** The bookmarks of the nearest ancestor that has any. */
  earlierBookmarks: Bookmark[];
}

const BOOKMARKS = 'self.bookmarks().map(|b| b.name() ++ "\\t" ++ b.remote() ++ "\\t" ++ b ++ "\\n").join("")';
const FIELDS = [
  "self.change_id()",
  "self.change_id().shortest().prefix()",
  "self.commit_id()",
  "self.commit_id().shortest().prefix()",
  "self.conflict()",
  "self.divergent()",
  // jj writes the offset itself, in the versions that have one.
  "if(self.divergent(), builtin_log_oneline)",
  "self.description().first_line()",
  BOOKMARKS,
];
/** The arguments of `jj log`. The working copy comes first, and the ancestor's bookmarks follow as one more field. */
const QUERY = [
  "--revisions=@ | latest(bookmarks() & ::@, 1)",
  `--template=if(self.current_working_copy(), ${FIELDS.join(' ++ "\\0" ++ ')} ++ "\\0", ${BOOKMARKS})`,
];

function parseBookmarks(lines: string): Bookmark[] {
  return [...lines.matchAll(/^(.+)\t(.*)\t(.+)$/gm)].map(([, name = "", remote, shown = ""]) => ({
    name,
    remote: remote || undefined,
    diverged: /(\*|\?\?)$/.test(shown),
  }));
}

function parseChange(output: string): Change {
  const fields = output.split("\0");
  const [id = "", prefix = "", commit = "", commitPrefix = "", conflicted, divergent, ...texts] = fields;
  const [summary = "", description = "", own = "", earlier = ""] = texts;
  if (fields.length <= FIELDS.length || !/^[k-z]+$/.test(id)) throw new Error("the output of jj log is not understood");
  return {
    id,
    prefix,
    commit,
    commitPrefix,
    conflicted: conflicted === "true",
    divergent: divergent === "true",
    offset: /^[k-z]+\/(\d+)/.exec(summary)?.[1] ?? "",
    description,
    bookmarks: parseBookmarks(own),
    earlierBookmarks: parseBookmarks(earlier),
  };
}

/** The working-copy change as of jj's last snapshot. */
export function readChange(context: Context, checkout: Checkout): Promise<Change> {
  locateOperation(context, checkout);
  return context.shared(`jj change ${checkout.root}`, async (own) =>
    parseChange(await logAsRecorded(own, checkout, QUERY)),
  );
}
