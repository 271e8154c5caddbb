import type { Context } from "../../../context/context.ts";
import { startDetachedSelf } from "../../../system/processes/processes.ts";
import { type Address, buildIdentity } from "./address.ts";
import { askKeeper } from "./ask.ts";
import type { Question, Reply } from "./protocol.ts";
import type { KeeperTask } from "./server.ts";

const [PAUSE_MS, MOST_TRIES] = [25, 200];

/**
 * Starts a keeper once the prompt has been drawn, and asks its first question. Returns undefined if it never answers.
 */
export async function launchKeeper(context: Context, address: Address, question: Question): Promise<Reply | undefined> {
  const pause = (): Promise<void> => Bun.sleep(PAUSE_MS).then(() => context.admit());
  await pause();
  const task: KeeperTask = { address, build: buildIdentity(), env: { XDG_RUNTIME_DIR: context.env.XDG_RUNTIME_DIR } };
  // The path is an argument only so that it shows in `ps`.
  startDetachedSelf(["git-keeper", question.repository.workTree?.toWellFormed() ?? "/"], JSON.stringify(task));
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    await pause();
    const reply = await askKeeper(context, address, question);
    if (reply) return reply;
  }
  return undefined;
}
