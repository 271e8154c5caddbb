import type { Context } from "../../context/context.ts";
import { join, resolve } from "../../system/files/paths.ts";
import { type Checkout, isTrusted } from "../discover.ts";
import { NO_QUESTIONS, type Syncer } from "../sync.ts";
import { isHarmless, readRepositoryConfig, sharedFolder } from "./config.ts";
import { readAnswer } from "./query.ts";
import type { RemoteState } from "./remote.ts";
import { runQuestions } from "./run.ts";

const COMMAND_KEY = /^((hooks|extensions|encode|decode|schemes)\..*|ui\.(ssh|remotecmd))$/;
const CONNECTION_KEY = /^(paths|auth|hostsecurity|hostfingerprints)\./;
const LOCATION_KEY = /^paths\.[^:]*(:pushurl)?$/;
const RELATIVE = /^(?![\w+.-]+:)[^~$]/;
const RETRY_MS = 200;

function checkoutAt(root: string): Checkout {
  return { kind: "hg", root, marker: join(root, ".hg") };
}

async function definedCommand(context: Context, root: string): Promise<string | undefined> {
  const config = [...readRepositoryConfig(checkoutAt(root), context.env)];
  return config.find(([key, value]) => COMMAND_KEY.test(key) && !isHarmless(key, value))?.[0];
}

/** Waits for any other sync of the repository, since one for an earlier state of the history may still be running. */
async function waitForTurn(context: Context, checkout: Checkout): Promise<void> {
  for (;;) {
    await context.admit();
    const release = context.cache.lock(`hg sync\0${sharedFolder(checkout)}`, context.config.root.remote_sync.timeout);
    if (release) {
      context.onEnd(release);
      return;
    }
    await Bun.sleep(RETRY_MS);
  }
}

async function sync(context: Context, root: string): Promise<RemoteState> {
  const checkout = checkoutAt(root);
  await waitForTurn(context, checkout);
  const unread = isTrusted(context, root) ? [] : [...readRepositoryConfig(checkout, context.env)];
  const settings = unread
    .filter(([key]) => CONNECTION_KEY.test(key))
    // Given like this, hg would take a relative path to start at the home folder.
    .map(
      ([key, value]) => [key, LOCATION_KEY.test(key) && RELATIVE.test(value) ? resolve(root, value) : value] as const,
    );
  const replies = await runQuestions(context, checkout, ["incoming", "outgoing"], { settings, env: NO_QUESTIONS });
  return { incoming: readAnswer(replies, "incoming"), outgoing: readAnswer(replies, "outgoing") };
}

/** Counts what `hg incoming` and `hg outgoing` would list. */
export const hgSyncer: Syncer<RemoteState> = { definedCommand, sync };
