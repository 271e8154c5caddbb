// Git can see a state that is gone again by the next prompt, when all looks as it did before.
import { describe, expect, test } from "bun:test";
import { existsSync, statSync } from "node:fs";
import { hasSettled } from "../../../src/system/files/inputs.ts";
import { until } from "../../support/sandbox.ts";
import { CONFIG, FORMAT, promptByGit } from "./oracle.ts";
import { atRest, endHelpersAfterEach, METHODS, openShell, withKeepers } from "./shells.ts";
import { canWatch, repository } from "./support.ts";

endHelpersAfterEach();

const [COMMIT, UNDO] = ["git update-ref HEAD next", "git update-ref HEAD first"];
const STAGE = "git tag first; echo more >>a; git commit -qam two; git tag next; git reset -q --soft first";
const [CACHE_SCAN, ANY_SCAN, SCAN_OF_PATHS] = ["*status*--no-renames*", "*status*", "*status*literal*"];

/** Each race runs its scripts around one git command that matches. They take turns, each started by a file `~/raceN`. */
function start(method: keyof typeof METHODS, races: [matching: string, before: string, after: string][]) {
  const box = withKeepers(repository(`format = "${FORMAT}"\nadd_newline = false\n${METHODS[method]}\n${CONFIG}`));
  const steps = races.map(
    ([matching, before, after], at) => `case $* in ${matching}) if rm ~/race${at} 2>/dev/null; then
      ${before}; git "$@"; ${after}; : >~/race${at + 1}; exit
    fi;; esac`,
  );
  box.tool("git", `git() { ${box.sh("command -v git").trim()} "$@"; }\n${steps.join("\n")}\ngit "$@"`);
  const shell = openShell(box);
  const isOver = () => existsSync(box.path(`~/race${races.length}`));
  /** Starts the races, and gives what the prompt and git say afterwards. */
  const race = async (change?: () => Promise<unknown>) => {
    box.sh(": >~/race0");
    await change?.();
    await until(async () => (await shell.settled()) && isOver());
    return [await atRest(shell), promptByGit(box)];
  };
  return { box, shell, race };
}

describe.each([
  ["stamps", "stamps", false],
  ["inotify (Linux only)", "inotify", !canWatch],
  ["a keeper (Linux only)", "keeper", !canWatch],
] as const)("with %s", (_, method, isSkipped) => {
  test.skipIf(isSkipped).each([
    ["one scan", [[CACHE_SCAN, COMMIT, UNDO]]],
    [
      "a scan and the one that replaces it",
      [
        [CACHE_SCAN, COMMIT, ":"],
        [ANY_SCAN, ":", UNDO],
      ],
    ],
  ])("a commit that is made and undone during %s hides nothing", async (_, races) => {
    const { box, race } = start(method, races);
    box.sh(STAGE);
    expect(await race()).toEqual(Array(2).fill("main index_modified=1 "));
  });

  test.skipIf(isSkipped)("a file that comes and goes during a scan is not counted", async () => {
    const { race } = start(method, [[CACHE_SCAN, ": >dir/temporary", "rm dir/temporary"]]);
    expect(await race()).toEqual(Array(2).fill("main "));
  });

  test.skipIf(isSkipped)("a file that goes and comes while git searches its folder is counted", async () => {
    const { box, shell, race } = start(method, [[SCAN_OF_PATHS, "mv dir/new ~/away", "mv ~/away dir/new"]]);
    box.files({ "dir/new": "" });
    await atRest(shell);
    const change = () => {
      box.files({ "dir/.gitattributes": "" });
      // A fresh file would have its folder searched a second time anyway.
      return until(() => hasSettled(statSync(box.path("dir/.gitattributes"))));
    };
    expect(await race(change)).toEqual(Array(2).fill("main untracked=2 "));
  });
});
