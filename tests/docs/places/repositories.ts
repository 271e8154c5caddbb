import { EXECUTABLE } from "../../../scripts/build.ts";
import { withStandIns } from "../../vcs/forge/fixtures.ts";
import { EDIT, pendingChanges, properties } from "../../vcs/tfvc/fixtures.ts";
import type { Place, Places } from "./place.ts";

const COMMITTED = "git init -qb feature/checkout-page; seq 3 >cart.js; git add .; git commit -qm one; git tag v1.0";
const GIT = { script: `${COMMITTED}; seq 2 5 >cart.js; touch notes.txt` };
const MERGING = `${COMMITTED}; git checkout -qb side; git commit -qm two --allow-empty; git checkout -q -
  git merge -q --no-ff --no-commit side`;
const HG = { script: "hg init; hg branch -q stable; touch a b" };
const SVN = {
  env: { SVN_I_LOVE_CORRUPTED_WORKING_COPIES_SO_DISABLE_SLEEP_FOR_TIMESTAMPS: "yes" },
  script:
    "svnadmin create ~/svn; svn mkdir -qm one file://$HOME/svn/trunk; svn checkout -q file://$HOME/svn/trunk .; touch a",
};
const FOSSIL = {
  script: "fossil init ../f.fossil; fossil open ../f.fossil; seq 5 >a; fossil add a; fossil commit -m one; seq 7 >a",
};
const CHANGE = [
  "kmoqsuwylnprtvxz",
  "km",
  "0123456789abcdef",
  "01",
  false,
  false,
  "",
  "Fix the cart",
  "main\\t\\tmain\\n",
  "",
];
/** Debian 12 has no jj, so a script gives the answers to our two questions. */
const JJ: Place = {
  files: { ".jj/repo/store/": "" },
  build: (box) =>
    box.tool(
      "jj",
      `case "$*" in *total_added*) printf 'true false false false 12 0 modified,modified ';;
       *) printf '${CHANGE.join("\\000")}';; esac`,
    ),
};

/** A stand-in for gh has given its answer to an earlier prompt. */
const PULL_REQUEST: Place = {
  script: `${COMMITTED}; git remote add origin git@github.com:shop/cart.git
    git update-ref refs/remotes/origin/feature/checkout-page HEAD`,
  build: (box) => {
    withStandIns(box);
    box.sh(
      `for try in $(seq 400); do "${EXECUTABLE}" module pull_request | grep -q 42 && exit; sleep 0.05; done; exit 1`,
    );
  },
};

export const REPOSITORY_PLACES: Places = {
  vcs: GIT,
  git_branch: GIT,
  git_status: GIT,
  git_commit: { ...GIT, varies: /^[0-9a-f]{7}/ },
  git_state: { script: MERGING },
  git_metrics: GIT,
  git_changes: GIT,
  git_user: GIT,
  pull_request: PULL_REQUEST,
  hg: HG,
  hg_branch: { files: { ".hg/requires": "", ".hg/branch": "stable\n" } },
  hg_state: { files: { ".hg/requires": "", ".hg/rebasestate": "x" } },
  hg_status: HG,
  jj_bookmark: JJ,
  jj_change: JJ,
  jj_metrics: JJ,
  jj_status: JJ,
  svn_branch: SVN,
  svn_status: SVN,
  fossil_branch: FOSSIL,
  fossil_metrics: FOSSIL,
  pijul_channel: { files: { ".pijul/pristine/db": "" }, build: (box) => box.prints("~/bin/pijul", "* main") },
  tfvc: {
    build: (box) =>
      box.files({
        ".tf/properties.tf1": properties([box.path(".tf")], [["$/Shop/Main", box.directory]]),
        ".tf/pendingchanges.tf1": pendingChanges([{ type: EDIT }]),
      }),
  },
  bzr_branch: { files: { ".bzr/branch/location": "bzr+ssh://example.invalid/shop/trunk/" } },
  cvs_branch: { files: { "CVS/Repository": "shop\n", "CVS/Root": "/cvsroot\n", "CVS/Entries": "" } },
  darcs_branch: { script: "darcs init -q" },
  vcsh: { env: { VCSH_REPO_NAME: "vim" } },
};
