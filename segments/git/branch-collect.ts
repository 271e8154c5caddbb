import type { Context } from "../../src/context/context.ts";
import { keepEnds } from "../../src/format/cut.ts";
import { truncateGraphemes } from "../../src/format/text.ts";
import { linked, markup, nested, type Value } from "../../src/format/value.ts";
import { messageOf } from "../../src/system/errors.ts";
import { basename, isWithin } from "../../src/system/files/paths.ts";
import { isIgnored } from "../../src/vcs/git/ignored.ts";
import { readBranch, readCommit, shortName } from "../../src/vcs/git/refs.ts";
import type { Repository } from "../../src/vcs/git/repository.ts";
import { configuredUpstream } from "../../src/vcs/git/tracking.ts";
import type { Collected } from "../define.ts";
import { explainSymbol, namedIn } from "../vcs/symbols.ts";
import type { BranchOptions } from "./branch.ts";
import { gitBranch } from "./branch.ts";
import { enter, styleByStatus } from "./enter.ts";

type Location = "in_bare_repo" | "in_git_dir" | "in_ignored";

function cutName(name: string, { truncation_length, truncation_symbol, keep_ends }: BranchOptions): string {
  const cut = truncateGraphemes(name, truncation_length, truncation_symbol);
  return cut !== name && keep_ends > 0 ? keepEnds(name, keep_ends, truncation_symbol) : cut;
}

/** The symbol for the host of a remote's address, which may be a URL or `user@host:path`. */
function hostSymbol(
  { config }: Repository,
  remote: string,
  symbols: BranchOptions["host_symbols"],
): string | undefined {
  const domains = Object.keys(symbols);
  const address = domains.length > 0 ? config.get(`remote.${remote}.url`) : undefined;
  const host = address && /^(?:[\w+.-]+:\/\/)?(?:[^/@]*@)?([^/:]+)/.exec(address)?.[1]?.toLowerCase();
  const domain = host && domains.findLast((each) => `.${host}`.endsWith(`.${each}`));
  return domain ? symbols[domain] : undefined;
}

async function detachedName(context: Context, repository: Repository, options: BranchOptions): Promise<Value> {
  const source = options.detached;
  const named = namedIn(source);
  const commit = named.size > 0 ? await readCommit(context, repository) : undefined;
  const hash = commit?.slice(0, Math.max(0, options.hash_length));
  if (!commit || !(named.has("tag") || named.has("tag_or_hash"))) return nested(source, { hash });
  const { readTag } = require<typeof import("../../src/vcs/git/tag.ts")>("../../src/vcs/git/tag.ts");
  const tag = await readTag(context, repository, commit, 0).catch(() => undefined);
  return nested(source, { hash, tag: tag && cutName(tag, options), tag_or_hash: tag || hash });
}

/** The URL of the branch's web page. Where there is none, `prompt explain` says why. */
async function pageOf(
  context: Context,
  repository: Repository,
  ref: string,
  { host_links }: BranchOptions,
): Promise<string | undefined> {
  const { publishedBranch } = require<
    typeof import("../../src/vcs/forge/published-branch.ts")
  >("../../src/vcs/forge/published-branch.ts");
  const { branchPage } = require<
    typeof import("../../src/vcs/forge/branch-page.ts")
  >("../../src/vcs/forge/branch-page.ts");
  try {
    const published = await publishedBranch(context, repository, ref);
    const page = published && branchPage(published, host_links);
    if (!page) context.explain("shown with no link: it has not been pushed to a site under its own name");
    return page;
  } catch (error) {
    return void context.explain(`shown with no link: ${messageOf(error)}`);
  }
}

export async function collectBranch(
  context: Context,
  repository: Repository,
  options: BranchOptions,
): Promise<Collected> {
  const directory = context.physicalDirectory ?? "/";
  const showsLocation = namedIn(options.format).has("location");
  const needsIgnored = showsLocation || options.ignored_style !== undefined;
  await enter(context, repository, needsIgnored ? directory : "");
  const ref = await readBranch(context, repository);
  const branch = ref ? shortName(ref) : "HEAD";
  if ((options.only_attached && !ref) || options.ignore_branches.includes(branch)) return undefined;

  const hasOwnName = !ref && options.detached !== branch;
  const detached = hasOwnName ? await detachedName(context, repository, options) : undefined;
  const cut = (name: string): string => cutName(name, options);
  const upstream = ref ? configuredUpstream(repository, ref) : undefined;
  const showsUpstream = upstream && (options.always_show_remote || upstream.branch !== branch);
  const root = repository.workTree ?? repository.gitDir;
  const isLinked = repository.gitDir !== repository.commonDir;
  const linkedSymbol = isLinked ? options.worktree_symbol : undefined;
  if (linkedSymbol !== undefined) explainSymbol(context, linkedSymbol, gitBranch.legend?.worktree_symbol ?? "");
  const symbol =
    linkedSymbol ?? (upstream && hostSymbol(repository, upstream.remote, options.host_symbols)) ?? options.symbol;
  const describe = (location: Location | undefined, style?: string, page?: string): Collected => ({
    symbol: markup(symbol),
    attached_symbol: markup(ref ? options.attached_symbol : ""),
    branch: detached ?? linked(cut(branch), page),
    remote_name: showsUpstream && !options.ignore_remotes.includes(upstream.remote) ? cut(upstream.remote) : undefined,
    remote_branch: showsUpstream ? cut(upstream.branch) : undefined,
    other_remote: upstream && upstream.remote !== options.default_remote ? cut(upstream.remote) : undefined,
    repo_name: basename(root),
    repo_root: root,
    worktree: isLinked ? basename(repository.gitDir) : undefined,
    location: location && nested(options[location]),
    style,
  });
  const inside = isWithin(directory, repository.commonDir) && !isWithin(root, repository.commonDir);
  const known = !repository.workTree ? "in_bare_repo" : inside ? "in_git_dir" : undefined;
  context.provisional(describe(known) ?? {});

  // The branch is worth showing even when these cannot be had.
  const withoutIt = (error: unknown): undefined =>
    void context.explain(`shown in its plain style: ${messageOf(error)}`);
  const ignored = needsIgnored && !known && (await isIgnored(context, repository, directory).catch(withoutIt));
  const location = ignored ? "in_ignored" : known;
  if (location && showsLocation) explainSymbol(context, options[location], gitBranch.legend?.[location] ?? "");
  const ignoredStyle = ignored ? options.ignored_style : undefined;
  const page = options.link && ref ? await pageOf(context, repository, ref, options) : undefined;
  const style = ignoredStyle ?? (await styleByStatus(context, repository, options).catch(withoutIt));
  return describe(location, style, page);
}
