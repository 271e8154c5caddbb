// The branches of Bazaar, CVS and Darcs, all read from files.
import { format } from "../../config/options.ts";
import { basename } from "../../src/system/files/paths.ts";
import { readBranch } from "../../src/vcs/bzr/branch.ts";
import { readCvsFolder } from "../../src/vcs/cvs-folder.ts";
import { nearestCheckout } from "../../src/vcs/discover.ts";
import { defineSegment } from "../define.ts";
import { NAME_OPTIONS, orUnknown, shorten, UNKNOWN_NAME } from "./shared.ts";

const options = { format: format("on [$symbol$branch]($style) ", "Its format"), ...NAME_OPTIONS };

export const bzrBranch = defineSegment({
  name: "bzr_branch",
  role: "branch",
  system: "bzr",
  about: "The Bazaar or Breezy branch",
  options,
  variables: {
    branch: "The branch's nickname, as `brz nick` gives it",
    revision: "The branch's last revision, unless only a server knows it",
  },
  dependsOn: "files",
  collect: (context, chosen) => {
    const checkout = nearestCheckout(context, ["bzr"]);
    if (!checkout) return undefined;
    const { name, revision } = orUnknown(context, { branch: UNKNOWN_NAME }, () => readBranch(checkout.root));
    return { branch: shorten(name, chosen), revision };
  },
});

export const cvsBranch = defineSegment({
  name: "cvs_branch",
  role: "branch",
  system: "cvs",
  about: "The CVS branch, or else the module",
  options,
  variables: {
    branch: "The sticky branch, tag or date; on the trunk, the same as `$module`",
    module: "The path of the current folder in the repository",
  },
  dependsOn: "files",
  collect: (context, chosen) => {
    const checkout = nearestCheckout(context, ["cvs"]);
    if (!checkout) return undefined;
    const { module, sticky } = orUnknown(context, { branch: UNKNOWN_NAME }, () => readCvsFolder(checkout.root));
    return { branch: shorten(sticky || module || UNKNOWN_NAME, chosen), module };
  },
});

export const darcsBranch = defineSegment({
  name: "darcs_branch",
  role: "branch",
  system: "darcs",
  about: "The Darcs repository, which is its own branch",
  options,
  variables: { branch: "The name of the repository's top folder" },
  dependsOn: "files",
  collect: (context, chosen) => {
    const checkout = nearestCheckout(context, ["darcs"]);
    return checkout && { branch: shorten(basename(checkout.root), chosen) };
  },
});
