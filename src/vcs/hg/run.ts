import { writeFileSync } from "node:fs";
import type { Context } from "../../context/context.ts";
import type { Environment } from "../../system/environment.ts";
import { fingerprint } from "../../system/files/files.ts";
import { join } from "../../system/files/paths.ts";
import { type Checkout, isTrusted } from "../discover.ts";
import { withScratchFolder } from "../scratch.ts";
import { runTool } from "../tool.ts";
import { filteredPatterns, type HgConfig, isHarmless, readRepositoryConfig } from "./config.ts";
import extension from "./extension.py" with { type: "text" };

/** The answers of `extension.py`, by question. */
export type Replies = Readonly<Record<string, { value?: unknown; error?: string } | undefined>>;

export interface Extras {
  /** Settings for hg. They go on its standard input, where other users cannot see a password among them. */
  settings?: readonly (readonly [key: string, value: string])[];
  env?: Environment;
}

/** The oldest hg that is run. An older one would not know HGRCSKIPREPO, and would load the repository's extensions. */
const OLDEST = "5.5";
const PLAIN: Environment = {
  HGPLAIN: "1",
  HGPLAINEXCEPT: "revsetalias",
  HGENCODING: "utf-8",
  CHGDISABLE: "1",
  PYTHONDONTWRITEBYTECODE: "1",
};

async function requireVersion(context: Context): Promise<void> {
  const version = await context.remember(`hg version ${fingerprint(context.which("hg") ?? "")}`, async () => {
    const output = await runTool(context, ["hg", "version", "--quiet"], { env: PLAIN });
    return /\d+\.\d+/.exec(output)?.[0];
  });
  if (!version || Bun.semver.order(`${version}.0`, `${OLDEST}.0`) < 0) {
    throw new Error(`Mercurial ${OLDEST} or later is needed, and this is ${version ?? "of an unknown version"}`);
  }
}

/** Puts questions to `extension.py`. */
export async function runQuestions(
  context: Context,
  checkout: Checkout,
  questions: readonly string[],
  { settings = [], env }: Extras = {},
): Promise<Replies> {
  await requireVersion(context);
  const trusted = isTrusted(context, checkout.root);
  const unread: HgConfig = trusted ? new Map() : readRepositoryConfig(checkout, context.env);
  const kept = [...unread].filter(([key, value]) => isHarmless(key, value)).map(([key, value]) => `${key}=${value}`);
  const output = await withScratchFolder(context, (folder) => {
    const path = join(folder, "promptanswers.py");
    writeFileSync(path, extension);
    const config = [...kept, "subrepos.allowed=false", `extensions.promptanswers=${path}`];
    const flags = ["--noninteractive", "--repository", checkout.root, ...config.flatMap((each) => ["--config", each])];
    return runTool(context, ["hg", ...flags, "promptanswers"], {
      input: JSON.stringify({ questions, settings, filtered: filteredPatterns(unread) }),
      env: { ...PLAIN, ...env, TMPDIR: folder, ...(trusted ? {} : { HGRCSKIPREPO: "1" }) },
    });
  });
  // The user's own hooks may print before and after it.
  const line = output.split("\n").findLast((each) => each.startsWith('{"'));
  if (!line) throw new Error("hg gave no answer");
  return JSON.parse(line);
}
