import { expect, test } from "bun:test";
import { COMMIT } from "./cache/scene.ts";
import { repository, residentPrompt } from "./support.ts";

const CONFIG = 'git_metrics = { disabled = false, only_nonzero_diffs = false, format = "$added $deleted" }';
const MOVE = "mv a new; git add -N new";
/** Two versions for which the patience algorithm finds a longer diff than the default one. */
const REORDER = `printf '%s\\n' u x x x >b; ${COMMIT}; printf '%s\\n' x x x u >b`;

test.each([
  [MOVE, "0 0"],
  [`${MOVE}; echo more >>new`, "1 0"],
  [`${MOVE}; git config diff.renames false`, "20 20"],
  [`${MOVE}; git config status.renames false`, "0 0"],
  [`${MOVE}; git config diff.renames false; git config status.renames true`, "20 20"],
  ["cp a new; git add -N new; echo more >>a; git config diff.renames copies", "1 0"],
  ["seq 3 >new; git add -N new", "3 0"],
  [REORDER, "1 1"],
  [`${REORDER}; git config diff.algorithm patience`, "3 3"],
])("the lines are those of git diff after %j", async (script, expected) => {
  const box = repository(CONFIG);
  box.sh(`seq 20 >a; ${COMMIT}; ${script}`);
  const shown = [await box.render("$git_metrics"), (await residentPrompt(box, "$git_metrics")).text];
  const byGit = box.sh(`git diff --numstat | awk '{ a += $1; d += $2 } END { printf "%d %d", a, d }'`);
  expect([...shown, byGit]).toEqual([expected, expected, expected]);
});
