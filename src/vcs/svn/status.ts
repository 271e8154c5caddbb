import type { Context } from "../../context/context.ts";
import type { Environment } from "../../system/environment.ts";
import { nodeFs } from "../../system/files/file-calls.ts";
import { readBytes, stat } from "../../system/files/files.ts";
import { isOthersUnderRoot } from "../../system/files/own-files.ts";
import { withScratchFolder } from "../scratch.ts";
import { runTool } from "../tool.ts";

export type SvnStatus = Record<"conflicted" | "locked" | "missing" | "dirty" | "untracked", number>;

const KINDS: Readonly<Record<string, keyof SvnStatus>> = {
  added: "dirty",
  deleted: "dirty",
  merged: "dirty",
  modified: "dirty",
  replaced: "dirty",
  conflicted: "conflicted",
  obstructed: "conflicted",
  incomplete: "missing",
  missing: "missing",
  unversioned: "untracked",
};

/** Counts the entries of `svn status --xml`. Names and comments have their `<` escaped, so none can pass for a tag. */
function parseStatus(xml: string): SvnStatus {
  if (!xml.trimEnd().endsWith("</status>")) throw new Error("the output of svn status is cut short");
  const status: SvnStatus = { conflicted: 0, locked: 0, missing: 0, dirty: 0, untracked: 0 };
  for (const [tag] of xml.matchAll(/<lock>|<wc-status\s[^>]*>/g)) {
    const kinds = ["item", "props"].map((name) => KINDS[tag.split(`${name}="`)[1]?.split('"')[0] ?? ""]);
    const isConflicted = tag.includes('tree-conflicted="true"') || kinds.includes("conflicted");
    const kind = tag === "<lock>" ? "locked" : isConflicted ? "conflicted" : (kinds[0] ?? kinds[1]);
    if (kind) status[kind]++;
  }
  return status;
}

/** Chooses a locale for svn, which in the C locale gives up at the first name that is not ASCII. */
function readableLocale(env: Environment): Environment {
  const isC = ["C", "POSIX"].includes(env.LC_ALL || env.LC_CTYPE || env.LANG || "C");
  return isC ? { LC_ALL: process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8" } : {};
}

/** Calls `use` with the flags that keep svn from making its settings, which must not be root's in a user's home. */
function withSettings<T>(context: Context, use: (flags: string[]) => Promise<T>): Promise<T> {
  const folder = context.home && `${context.home}/.subversion`;
  if (folder && !stat(folder)) return use(["--config-dir=/dev/null"]);
  if (!folder || !isOthersUnderRoot(folder)) return use([]);
  return withScratchFolder(context, (copy) => {
    nodeFs().writeFileSync(`${copy}/config`, readBytes(`${folder}/config`) ?? "");
    return use([`--config-dir=${copy}`]);
  });
}

export function readStatus(context: Context, root: string): Promise<SvnStatus> {
  return context.shared(`svn status ${root}`, async (own) => {
    const unlocked = ["exclusive-locking=false", "exclusive-locking-clients="].map(
      (setting) => `--config-option=config:working-copy:${setting}`,
    );
    // The last `@` starts a revision, so one in the path needs another after it.
    const command = ["svn", "status", "--xml", "--non-interactive", ...unlocked, `${root}@`];
    const xml = await withSettings(own, (flags) =>
      runTool(own, [...command, ...flags], { env: readableLocale(own.env) }),
    );
    return parseStatus(xml);
  });
}
