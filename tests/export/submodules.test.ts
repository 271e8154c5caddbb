import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { SCRIPT_SHELLS } from "../../src/request/shells.ts";
import { Sandbox } from "../support/sandbox.ts";
import { drawnByScript, scriptFor } from "./support.ts";

const CONFIG = 'format = "$git_status"\ngit_status.format = "$clean$modified$unknown"\ngit_status.modified = "!$count"';

/** With the submodule `my lib`, which has the submodule `deep`. */
function superproject() {
  const box = new Sandbox(CONFIG);
  box.sh(`git config --global protocol.file.allow always
    for name in deep lib project; do git init -q ~/$name; echo 1 >~/$name/a; git -C ~/$name add a; git -C ~/$name commit -qm a; done
    git -C ~/lib submodule -q add ~/deep; git -C ~/lib commit -qm deep
    git submodule -q add ~/lib 'my lib'; git commit -qm lib; git submodule -q update --init --recursive`);
  return box;
}

test.each([
  [":", "✓"],
  ["echo 2 >'my lib/a'", "!1"],
  ["touch 'my lib/new'", "!1"],
  ["echo 2 >'my lib/deep/a'; echo 2 >a", "!2"],
  ["cd 'my lib'; git commit -q --allow-empty -m b; echo 2 >a", "!1"],
  ["git submodule -q deinit --all", "✓"],
  ["git config 'submodule.my lib.ignore' dirty; echo 2 >'my lib/a'", "⌀"],
  ["cd 'my lib'; git config filter.x.clean 'touch ~/ran'; echo '* filter=x' >.gitattributes; echo 2 >a", "⌀"],
])("after %j a script shows %s", (script, expected) => {
  const box = superproject();
  box.sh(script);
  for (const shell of SCRIPT_SHELLS) expect([shell, drawnByScript(box, shell)]).toEqual([shell, expected]);
  expect(existsSync(box.path("~/ran"))).toBe(false);
});

test.each([...SCRIPT_SHELLS])("%s's script stays with a folder that another has replaced", (shell) => {
  const box = new Sandbox(CONFIG);
  box.sh("git init -q; echo 1 >a; git add a; git commit -qm a; echo 2 >a");
  const replace = "mv ~/project ~/old; git clone -q ~/old ~/project";
  expect(drawnByScript(box, shell, {}, `${scriptFor(box, shell).text}\n${replace}`)).toBe("!1");
});
