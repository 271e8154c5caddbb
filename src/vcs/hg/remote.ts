import type { Context } from "../../context/context.ts";
import { fingerprint } from "../../system/files/files.ts";
import { join } from "../../system/files/paths.ts";
import type { Checkout } from "../discover.ts";
import { syncRemote } from "../sync.ts";
import { sharedFolder } from "./config.ts";

/** How many changesets there are to pull, and to push. */
export type RemoteState = Record<"incoming" | "outgoing", number>;

const HISTORY_FILES = ["00changelog.i", "phaseroots", "obsstore"];

/**
 * The counts from the last sync; undefined until one has ended. A commit, pull or push voids them, and starts another
 * sync.
 */
export function readRemoteState(context: Context, checkout: Checkout): RemoteState | undefined {
  const store = join(sharedFolder(checkout), "store");
  const history = HISTORY_FILES.map((name) => fingerprint(join(store, name)));
  return syncRemote<RemoteState>(context, "hg", checkout.root, `${store}\0${history}`);
}
