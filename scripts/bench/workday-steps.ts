// The commands of a working day, and the repository that they are run in.
import { statSync, writeFileSync } from "node:fs";
import { sh } from "./places.ts";

export interface Step {
  /** One without a name only leads to the next. */
  name?: string;
  command: string;
  /** The branch, and the counts of staged, modified and untracked files, afterwards. */
  state?: string;
}

const [MANY, ON_OTHER, UPSTREAM, BUILT] = [300, 50, 200, 3000];

/** `$FILE` is a tracked file, and `$MANY` holds 300 more. `other` and `upstream` are branches that change yet others. */
export const STEPS: readonly Step[] = [
  { name: "The first visit", command: "cd $REPO", state: "trunk:" },
  { name: "The prompt after that", command: ":", state: "trunk:" },
  { name: "No change", command: ":", state: "trunk:" },
  { name: "A save of the same size", command: "tr a-z b-za <$FILE >$FILE.tmp; mv $FILE.tmp $FILE", state: "trunk:M1" },
  { name: "A new file", command: ": >${FILE:h}/new-file", state: "trunk:M1U1" },
  { name: "`git add`", command: "git add $FILE ${FILE:h}/new-file", state: "trunk:S2" },
  { name: "`git commit`", command: "git commit -qm work", state: "trunk:" },
  { name: "`git switch`, 50 files apart", command: "git switch -q other", state: "other:" },
  { name: "300 files saved", command: "for f in $MANY; print >>$f", state: "other:M300" },
  {
    name: "One more, with those pending",
    command: "tr a-z b-za <$FILE >$FILE.tmp; mv $FILE.tmp $FILE",
    state: "other:M301",
  },
  { name: "`git stash`", command: "git stash -q", state: "other:" },
  { name: "`git stash pop`", command: "git stash pop -q", state: "other:M301" },
  { name: "`git add -u`", command: "git add -u", state: "other:S301" },
  { name: "`git reset`", command: "git reset -q", state: "other:M301" },
  { name: "`git restore .`", command: "git restore .", state: "other:" },
  { name: "`git rebase`", command: "git rebase -q trunk; : >mark", state: "other:U1" },
  { name: "`git merge`, 200 files", command: "rm mark; git merge -q --no-edit upstream", state: "other:" },
  { name: "`git reset --hard`", command: "git reset -q --hard upstream~; : >mark", state: "other:U1" },
  { name: "`git pull`, 200 files", command: "rm mark; git pull -q --ff-only . upstream", state: "other:" },
  {
    name: "A build of 3,000 ignored files",
    command: `for f in $MANY; for n in {1..${BUILT / MANY}}; print >$f.$n.built; : >mark`,
    state: "other:U1",
  },
  { name: "An edit of the top `.gitignore`", command: "print /mark >>.gitignore", state: "other:M1" },
  { command: "git restore .gitignore; rm mark", state: "other:" },
  { command: "cd /; : >$REPO/made-while-away" },
  { name: "Back into the repository", command: "cd $REPO", state: "other:U1" },
];

export interface Workplace {
  folder: string;
  /** Sets the variables that the steps use. */
  variables: string;
  /** Undoes a day. */
  restore(): Promise<void>;
}

/** Takes a clean repository with a branch named trunk, and changes it. */
export function prepareWorkplace(folder: string): Workplace {
  const tracked = sh("git ls-files --stage", folder).matchAll(/^100644 .*\t((?:[\w-]+\/)+\w[\w.-]*)$/gm);
  const plain = Array.from(tracked, ([, path = ""]) => path);
  const wanted = 1 + MANY + ON_OTHER + UPSTREAM;
  const stride = Math.floor(plain.length / (wanted * 1.1));
  const spread = plain.filter((path, at) => at % stride === 0 && statSync(`${folder}/${path}`).size > 0);
  if (spread.length < wanted) throw new Error(`${folder} has too few files in folders for a working day`);
  const take = (count: number): string[] => spread.splice(0, count);
  const [[file], many, onOther, upstream] = [take(1), take(MANY), take(ON_OTHER), take(UPSTREAM)];

  const commitEdits = (branch: string, paths: readonly string[]): string =>
    `git switch -qC ${branch} trunk; for f in ${paths.join(" ")}; do echo ${branch} >>$f; done; git commit -qam ${branch}`;
  writeFileSync(`${folder}/.git/info/exclude`, "*.built\n");
  const script = `git config gc.auto 0; git config maintenance.auto false; git switch -q trunk
    [ -e .gitignore ] || { : >.gitignore; git add .gitignore; git commit -qm rules; }
    ${commitEdits("upstream", upstream)}; ${commitEdits("other", onOther)}; git rev-parse trunk other`;
  const [trunk, other] = sh(script, folder).split("\n");
  return {
    folder,
    variables: `REPO='${folder}' FILE=${file} MANY=(${many.join(" ")})`,
    restore: async () => {
      const built = many.map((path) => `${path}.*.built`).join(" ");
      sh(`git switch -qfC trunk ${trunk}; git branch -qf other ${other}; rm -f made-while-away mark ${built}`, folder);
      // Keeps the index from being racily clean.
      await Bun.sleep(1100);
      sh("git status -s", folder);
    },
  };
}
