import type { Config } from "../../config/config.ts";
import type { Environment } from "../system/environment.ts";
import { messageOf } from "../system/errors.ts";
import { background } from "./background.ts";
import type { Check, CheckResult } from "./check.ts";
import { config } from "./config.ts";
import { instant } from "./instant.ts";
import { locale, tools, watches } from "./machine.ts";
import { otherPrompts } from "./other-prompts.ts";
import { resident } from "./resident.ts";
import { savedScript } from "./saved-script.ts";
import { shell } from "./shell.ts";
import { workTree } from "./work-tree.ts";

/** What `prompt doctor` looks at, by topic and in order. A new check is a file of this folder and a line here. */
const CHECKS: Readonly<Record<string, Check>> = {
  shell,
  "other prompts": otherPrompts,
  "instant prompt": instant,
  "saved script": savedScript,
  config,
  locale,
  background,
  tools,
  resident,
  watches,
  "work tree": workTree,
};

export async function examine(env: Environment, loaded: Config): Promise<[topic: string, finding: CheckResult][]> {
  const findings: [string, CheckResult][] = [];
  for (const [topic, check] of Object.entries(CHECKS)) {
    try {
      for (const finding of await check(env, loaded)) findings.push([topic, finding]);
    } catch (error) {
      findings.push([topic, { level: "problem", text: messageOf(error) }]);
    }
  }
  return findings;
}
