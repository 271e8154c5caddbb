import type { Sandbox } from "../../support/sandbox.ts";
import { vcsSandbox } from "./support.ts";

let original: Sandbox | undefined;

/**
 * 0 starts `default`; 1 starts `feature` from it; 2 changes the same line on `default`; 3 tags 2 as `v1` and `stable`,
 * and is checked out. hg is slow to start, so it is made once and copied, and all copies share one cache.
 */
export function copyOfRepository(extra = "") {
  if (!original) {
    original = vcsSandbox();
    original.sh(`hg init; echo 0 > a; echo 0 > b; hg commit -qAm start
      hg branch -q feature; echo 11 > a; hg commit -m feature
      hg update -q default; echo 222 > a; hg commit -m next; hg tag v1 stable`);
  }
  const box = vcsSandbox(extra);
  box.env.XDG_CACHE_HOME = original.path("~/.cache");
  box.sh(`cp -Rp ${original.directory}/. .`);
  return box;
}

/** With one changeset to pull from `~/remote`, and two to push. */
export function divergedRepository(extra = "") {
  const box = copyOfRepository(extra);
  box.sh(`cp -Rp . ../remote; echo 1 >> ../remote/b; hg -R ../remote commit -m theirs
    echo 1 >> a; hg commit -m one; echo 2 >> a; hg commit -m two`);
  return box.files({ ".hg/hgrc": "[paths]\ndefault = ../remote" });
}
