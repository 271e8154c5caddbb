import { linkSync, readFileSync, writeFileSync } from "node:fs";
import { EXECUTABLE } from "../../scripts/build.ts";
import { SCRIPT_VERSIONS } from "../../src/shell/script-versions.precomputed.ts";
import { Sandbox } from "../support/sandbox.ts";
import { withPrompt } from "./fixtures.ts";

/** A variable that only the newer build's scripts export. */
export const NEW_VARIABLE = "STARSHIP_SESSION_KEY";
/** A function that only they define. */
export const NEW_FUNCTION = "_prompt_get_reply";

/** This build with a few words spelled otherwise, so that it lacks `hostname.ssh_only` and has other scripts. */
function buildOlder() {
  const bytes = readFileSync(EXECUTABLE);
  for (const word of ["ssh_only", NEW_VARIABLE, NEW_FUNCTION, ...Object.values(SCRIPT_VERSIONS).filter(Boolean)]) {
    for (const encoding of ["latin1", "utf16le"] as const) {
      const find = (from: number) => bytes.indexOf(word, from, encoding);
      for (let at = find(0); at >= 0; at = find(at)) bytes.write("X", at, encoding);
    }
  }
  const box = new Sandbox();
  writeFileSync(box.path("older"), bytes, { mode: 0o755 });
  box.sh('[ "$(uname)" != Darwin ] || codesign --force --sign - older');
  return box.path("older");
}

const older = buildOlder();

/** `~/links/prompt` leads to the older build in `~/old`, and comes first on PATH. */
export function withOlderBuild(config = "") {
  const box = withPrompt("$hostname$env_var", `${config}\nenv_var.TERM.format = 'whole '`);
  box.files({ "~/old/": "", "~/links/": "" });
  linkSync(older, box.path("~/old/prompt"));
  box.sh("ln -s ~/old/prompt ~/links/prompt");
  box.env.PATH = `${box.path("~/links")}:${box.env.PATH}`;
  return box;
}

export const MOVE_LINK = `ln -sf ${EXECUTABLE} ~/links/prompt`;
