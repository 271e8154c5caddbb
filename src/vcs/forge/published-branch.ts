// Where the current branch has been pushed to, which is where a forge knows it.
import type { Context } from "../../context/context.ts";
import { hasRefByGit, shortName } from "../git/refs.ts";
import type { Repository } from "../git/repository.ts";
import { readSettings, type Settings } from "../git/settings.ts";
import { type Address, parseAddress } from "./address.ts";
import { hostBehind } from "./ssh-aliases.ts";

/** A branch of a remote, or the pull request that was checked out by its number. */
export type Head = { branch: string; number?: undefined } | { number: number; branch?: undefined };

export interface PublishedBranch {
  head: Head;
  /**
   * The readings of the remote's address: as written, after `insteadOf`, and each of those after ssh's aliases. Any of
   * them may be the site, since a rewrite can expand a short name as well as lead to a mirror.
   */
  addresses: Address[];
}

const PULL_REQUEST_REF = /^refs\/(?:pull|merge-requests)\/(\d{1,9})\/head$/;

/** Applies the longest `insteadOf` that matches, as git does. */
function rewritten(url: string, { entries }: Settings): string {
  let [base, prefix] = ["", ""];
  for (const [key, value] of entries) {
    const target = /^url\.(.*)\.insteadof$/s.exec(key)?.[1];
    if (target !== undefined && url.startsWith(value) && value.length > prefix.length) [base, prefix] = [target, value];
  }
  return base + url.slice(prefix.length);
}

function addressesOf(context: Context, remote: string, head: Head, settings: Settings): Address[] {
  const first = (key: string): string | undefined =>
    settings.entries.find(([each]) => each === `remote.${remote}.${key}`)?.[1];
  // A branch may name a URL in place of a remote, as after `gh pr checkout` of a fork's branch.
  const urls = [(head.branch && first("pushurl")) || [], first("url") ?? remote].flat();
  return urls
    .flatMap((url) => [...new Set([url, rewritten(url, settings)])])
    .flatMap((url) => parseAddress(url) ?? [])
    .flatMap((address) =>
      address.protocol === "ssh" ? [address, { ...address, host: hostBehind(address.host, context.home) }] : address,
    );
}

async function findHead(
  context: Context,
  repository: Repository,
  name: string,
  { all }: Settings,
): Promise<[remote: string, head: Head] | undefined> {
  const [remote, merge, ownPushRemote] = ["remote", "merge", "pushremote"].map((key) =>
    all.get(`branch.${name}.${key}`),
  );
  const number = PULL_REQUEST_REF.exec(merge ?? "")?.[1];
  if (remote && number) return [remote, { number: Number(number) }];
  const pushRemote = ownPushRemote ?? all.get("remote.pushdefault") ?? remote;
  const upstream = remote && merge && remote === pushRemote ? shortName(merge) : undefined;
  if (remote && upstream === name) return [remote, { branch: name }];
  for (const each of new Set([pushRemote ?? "origin", "origin"])) {
    const isPushed =
      all.has(`remote.${each}.url`) && (await hasRefByGit(context, repository, `refs/remotes/${each}/${name}`));
    if (isPushed) return [each, { branch: name }];
  }
  // An upstream of another name is usually just where the branch began, unless pushes go there too.
  const pushesToUpstream = ownPushRemote !== undefined || /^(upstream|tracking)$/.test(all.get("push.default") ?? "");
  return remote && upstream && pushesToUpstream ? [remote, { branch: upstream }] : undefined;
}

/** Gives nothing for a branch that has not been pushed. */
export async function publishedBranch(
  context: Context,
  repository: Repository,
  ref: string,
): Promise<PublishedBranch | undefined> {
  const settings = (await readSettings(context, repository)).value;
  const found = await findHead(context, repository, shortName(ref), settings);
  if (!found) return undefined;
  const [remote, head] = found;
  return { head, addresses: addressesOf(context, remote, head, settings) };
}
