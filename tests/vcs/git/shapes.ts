// The kinds of repository that git can make or be pointed at. Each leaves the sandbox at the top of its work tree.
import { withPrograms } from "../../support/neighbours.ts";
import { Sandbox } from "../../support/sandbox.ts";
import { THOUSAND_FILES } from "./support.ts";

const FILL = `mkdir -p d/e e; for f in a b d/a d/b d/e/a e/b; do seq 20 | sed "s|^|$f |" >$f; done
  git add .; git commit -qm one; echo 2 >>a; git commit -qam two`;
const SOURCE = `git init -qb main ~/source; (cd ~/source; ${FILL}; git branch side
  git config uploadpack.allowFilter true; git config receive.denyCurrentBranch ignore)`;
const cloned = (flags = "", then = "") => `${SOURCE}; git clone -q ${flags} "file://$HOME/source" .; ${then}`;
const USER_CONFIG = '[gc]\nauto = 0\n[maintenance]\nauto = false\n[filter "upper"]\nclean = tr a-z A-Z\n';
const RENORMALIZE = "git add --renormalize .; git commit -qm converted";
const SUBMODULE = "git -c protocol.file.allow=always submodule -q";

export const SHAPES: Record<string, { script: string; env?: (box: Sandbox) => Record<string, string> }> = {
  "a clone": { script: cloned() },
  "a thousand files": { script: cloned("", THOUSAND_FILES) },
  "no commit yet": { script: "git init -qb main" },
  "a detached HEAD": { script: cloned("", "git checkout -q HEAD~") },
  "packed refs": { script: cloned("", "git gc -q") },
  "a shallow clone": { script: cloned("--depth 1") },
  "a partial clone": { script: cloned("--filter=blob:none") },
  "a clone that borrows its objects": { script: `${SOURCE}; git clone -q --shared ~/source .` },
  "git-lfs": {
    script: cloned("", `git lfs install --skip-smudge; echo 'b filter=lfs' >.git/info/attributes; ${RENORMALIZE}`),
  },
  "a separate git directory": { script: cloned('--separate-git-dir "$HOME/store"') },
  "a linked work tree": { script: `${SOURCE}; git -C ~/source worktree add -q "$PWD" side` },
  "a work tree of a bare repository": {
    script: `${SOURCE}; git clone -q --bare ~/source ~/bare; git -C ~/bare worktree add -q "$PWD" side`,
  },
  "a sparse index": { script: cloned("", "git sparse-checkout set --cone --sparse-index e") },
  "a split index": { script: cloned("-c core.splitIndex=true") },
  "many files": { script: cloned("-c feature.manyFiles=true") },
  "symbolic links for refs": { script: cloned("-c core.preferSymlinkRefs=true", "git checkout -q side") },
  "SHA-256": { script: `git init -qb main --object-format=sha256; ${FILL}` },
  "an unknown extension": {
    script: cloned("", "git config core.repositoryFormatVersion 1; git config extensions.noop-v1 true"),
  },
  reftable: { script: cloned("--ref-format=reftable") },
  "every untracked file listed": { script: cloned("-c status.showUntrackedFiles=all") },
  "no untracked file listed": { script: cloned("-c status.showUntrackedFiles=no") },
  "line endings converted": { script: cloned("-c core.autocrlf=true") },
  "text=auto and a filter": {
    script: cloned("", "printf '* text=auto\\nb filter=upper\\n' >.gitattributes; git add -A; git commit -qm rules"),
  },
  "an index with a table of offsets": {
    script: cloned("-c index.threads=2 -c index.recordEndOfIndexEntries=true -c index.recordOffsetTable=true"),
  },
  "an index that a hook monitors": {
    script: `printf '#!/bin/sh\\nprintf "token\\\\0/\\\\0"' >~/hook; chmod +x ~/hook; ${cloned("-c core.fsmonitor=$HOME/hook")}`,
  },
  "a sparse checkout": { script: cloned("", "git sparse-checkout set --no-cone /a /d/") },
  "case ignored": { script: cloned("-c core.ignoreCase=true") },
  "copies found": { script: cloned("-c status.renames=copies") },
  "a conflict": {
    script: cloned("", "git checkout -qb side HEAD~; echo 3 >>a; git commit -qam three; git merge main || :"),
  },
  submodules: {
    script: `${SOURCE}; git clone -q ~/source ~/middle; (cd ~/middle; ${SUBMODULE} add ~/source f; git commit -qm sub)
      git init -qb main; ${FILL}; ${SUBMODULE} add ~/middle f; ${SUBMODULE} update --init --recursive; git commit -qm sub`,
  },
  "GIT_DIR and GIT_WORK_TREE": {
    script: cloned("", "mv .git ~/store; git -C ~/store config core.bare true"),
    env: (box) => ({ GIT_DIR: box.path("~/store"), GIT_WORK_TREE: box.directory }),
  },
  "another index file": {
    script: cloned("", "cp .git/index ~/index"),
    env: (box) => ({ GIT_INDEX_FILE: box.path("~/index") }),
  },
};

export const hasReftable = new Sandbox().run(["git", "init", "--ref-format=reftable"]).code === 0;

export function makeShape(name: string, config: string) {
  const box = withPrograms(new Sandbox(config), "git-lfs").files({ "~/.gitconfig": USER_CONFIG });
  box.sh(SHAPES[name].script);
  Object.assign(box.env, { GIT_EDITOR: "true" }, SHAPES[name].env?.(box));
  return box;
}
