type Env = Record<string, string | undefined>;

/** The system and tools that a test file runs with. */
export interface Setting {
  /** Stands before the name of each file in the report. */
  label: string;
  platform: string;
  hasNewerTools: boolean;
  env: Env;
  /** For `bun test`. */
  flags: string[];
}

/** The usual temporary folder's name is too long for a socket, and Homebrew's tools are newer than the system's. */
function onMac(env: Env): Env {
  return { ...env, TMPDIR: "/private/tmp", TEST_PATH: env.TEST_PATH ?? "/opt/homebrew/bin" };
}

export const THIS_MACHINE: Setting = {
  label: "",
  platform: process.platform,
  hasNewerTools: false,
  env: process.platform === "darwin" ? onMac(process.env) : process.env,
  flags: [],
};

/** Tests and their sandboxes then find this folder's programs before any other. */
export function searchingFirst(folder: string, env: Env): Env {
  return { ...env, PATH: `${folder}:${env.PATH}`, TEST_PATH: [folder, env.TEST_PATH].filter(Boolean).join(":") };
}
