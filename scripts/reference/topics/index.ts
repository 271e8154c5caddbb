import type { Topic } from "../topic.ts";
import { CLAUDE_CODE } from "./claude-code.ts";
import { CLOUD } from "./cloud.ts";
import { ENVIRONMENTS } from "./environments.ts";
import { FOLDER } from "./folder.ts";
import { GIT } from "./git.ts";
import { LANGUAGES } from "./languages.ts";
import { MACHINE } from "./machine.ts";
import { SHELL } from "./shell.ts";
import { TIME_AND_TASKS } from "./time-and-tasks.ts";
import { VERSION_CONTROL } from "./version-control.ts";
import { VERSION_MANAGERS } from "./version-managers.ts";
import { YOUR_OWN } from "./your-own.ts";

/** The pages of the segment reference, in the order of its index. */
export const TOPICS: readonly Topic[] = [
  SHELL,
  FOLDER,
  GIT,
  VERSION_CONTROL,
  LANGUAGES,
  VERSION_MANAGERS,
  ENVIRONMENTS,
  CLOUD,
  MACHINE,
  TIME_AND_TASKS,
  YOUR_OWN,
  CLAUDE_CODE,
];
