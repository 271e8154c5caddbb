import { percentEncoded } from "../../system/url.ts";
import { webOrigin } from "./address.ts";
import type { PublishedBranch } from "./published-branch.ts";

const GITHUB_PAGE = "$site/$repo/tree/$branch";
const GITLAB_PAGE = "$site/$repo/-/tree/$branch";
const GITEA_PAGE = "$site/$repo/src/branch/$branch";

const PUBLIC_SITES: Readonly<Record<string, string>> = {
  "github.com": GITHUB_PAGE,
  "gitlab.com": GITLAB_PAGE,
  "bitbucket.org": "$site/$repo/branch/$branch",
  "codeberg.org": GITEA_PAGE,
  "git.sr.ht": GITHUB_PAGE,
  "dev.azure.com": "$site/$repo?version=GB$branch",
};

function guessedPage(host: string): string {
  if (host.includes("gitlab")) return GITLAB_PAGE;
  return /gitea|forgejo/.test(host) ? GITEA_PAGE : GITHUB_PAGE;
}

/** The URL of a branch's web page. `ownPages` holds the user's templates, by host. */
export function branchPage(
  { head, addresses }: PublishedBranch,
  ownPages: Readonly<Record<string, string>>,
): string | undefined {
  const pages = new Map(Object.entries({ ...PUBLIC_SITES, ...ownPages }));
  const readings = addresses.map((address) => {
    const [, project, name] = (address.host === "ssh.dev.azure.com" && /^v3\/(.*)\/(.*)/.exec(address.path)) || [];
    return name ? { ...address, host: "dev.azure.com", path: `${project}/_git/${name}` } : address;
  });
  // A name with no dot is likely to be a short form of one that follows.
  const address =
    readings.find(({ host }) => pages.has(host)) ?? readings.find(({ host }) => host.includes(".")) ?? readings.at(-1);
  // A browser would take `..` for a step up, and so leave the repository's pages.
  if (!address || head.branch === undefined || /(^|\/)\.\.?(\/|$)/.test(head.branch)) return undefined;
  const parts = { site: webOrigin(address), repo: percentEncoded(address.path), branch: percentEncoded(head.branch) };
  const template = pages.get(address.host) ?? guessedPage(address.host);
  return template.replace(/\$(site|repo|branch)/g, (_, name: keyof typeof parts) => parts[name]);
}
