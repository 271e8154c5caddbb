// A small home in a temporary folder, with a project, a cluster and a cloud account for the pictures to show.
import { mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { makeRequest, type Request } from "../request/request.ts";
import type { Environment } from "../system/environment.ts";
import { removeQuietly } from "../system/files/own-files.ts";
import { dirname, join } from "../system/files/paths.ts";
import { makeTemporaryFolder } from "../system/files/temporary-folder.ts";
import { findExecutable } from "../system/processes/executables.ts";

/** The only variables that the pictures take from the user's environment. */
const OF_THE_TERMINAL =
  /^(TERM|TERM_PROGRAM|COLORTERM|COLORFGBG|PROMPT_BACKGROUND|NO_COLOR|STY|LANG|LC_ALL|LC_CTYPE|USER)$/;
/** The time in the pictures. It is after noon, so that the 12-hour and 24-hour clocks differ. */
const NOW = Date.UTC(2026, 2, 2, 16, 23, 42);
const PROJECT = "src/app";
const FILES: Readonly<Record<string, string>> = {
  [`${PROJECT}/.git/HEAD`]: "ref: refs/heads/main\n",
  [`${PROJECT}/.git/objects/.keep`]: "",
  [`${PROJECT}/.git/refs/.keep`]: "",
  [`${PROJECT}/package.json`]: "{}\n",
  [`${PROJECT}/notes.txt`]: "",
  "app/package.json": "{}\n",
  "bin/node": "#!/bin/sh\necho v22.1.0\n",
  kubeconfig: "current-context: staging\ncontexts:\n- name: staging\n  context: {cluster: staging}\n",
  credentials: "[work]\naws_access_key_id = sample\n",
};

/** Makes the sample's files, and returns their folder, which the caller removes. */
export function makeSample(env: Environment): string {
  const home = realpathSync(makeTemporaryFolder(env, "prompt-sample-"));
  try {
    for (const [name, text] of Object.entries(FILES)) {
      mkdirSync(dirname(join(home, name)), { recursive: true });
      writeFileSync(join(home, name), text, { mode: name.startsWith("bin/") ? 0o700 : 0o600 });
    }
    const git = findExecutable("git", env);
    const options = { cwd: join(home, PROJECT), env: { GIT_CONFIG_NOSYSTEM: "1" }, timeout: 5000 };
    if (git) Bun.spawnSync([git, "add", "package.json"], options);
    return home;
  } catch (error) {
    removeQuietly(home, true);
    throw error;
  }
}

/** Places in the sample, from the fullest to the barest: a narrow terminal has no room for all of the first. */
export function sampleScenes(home: string, { env: user, width }: Request, shows: readonly string[]): Request[] {
  const git = findExecutable("git", user);
  const env = {
    ...Object.fromEntries(Object.entries(user).filter(([name]) => OF_THE_TERMINAL.test(name))),
    HOME: home,
    PATH: [join(home, "bin"), ...(git ? [dirname(git)] : [])].join(":"),
    TZ: "UTC",
    ...(shows.includes("kubernetes") && { KUBECONFIG: join(home, "kubeconfig") }),
    ...(shows.includes("aws") && { AWS_PROFILE: "work", AWS_SHARED_CREDENTIALS_FILE: join(home, "credentials") }),
  };
  const scene = (folder: string, duration?: number): Request =>
    makeRequest({ directory: join(home, folder), env, width, duration, now: NOW });
  return [scene(PROJECT, 5200), scene(PROJECT), scene("app"), scene(".")];
}
