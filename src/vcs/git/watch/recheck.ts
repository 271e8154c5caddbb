// A provisional status is drawn at once and asked for again a little later. If it has changed, the prompt is redrawn.
import { awaitChange } from "../../../context/awaited-changes.ts";
import { inBackground } from "../../../context/background.ts";
import type { Context } from "../../../context/context.ts";
import type { Request } from "../../../request/request.ts";
import { unrecorded } from "../../../system/files/recording.ts";
import type { Status } from "../changes.ts";

const DELAY_MS = 25;
const TIMEOUT_MS = 10_000;

/** The latest request whose status was provisional. Each gets one recheck, so that a build cannot cause a run of them. */
let latest: Request | undefined;

/** `refresh` gives the status again, or undefined if the shell has left. It runs in the lane of the prompts' own work. */
export function recheck(
  context: Context,
  lane: string,
  drawn: Status,
  refresh: (context: Context) => Promise<Status> | undefined,
): void {
  if (latest === context.request) return;
  latest = context.request;
  const hasChanged = async (): Promise<boolean> => {
    await Bun.sleep(DELAY_MS);
    // A newer prompt has asked already, and has a recheck of its own.
    if (latest !== context.request) return false;
    const status = await inBackground(context, lane, TIMEOUT_MS, async (own) => refresh(own));
    return status !== undefined && !Bun.deepEquals(status, drawn);
  };
  awaitChange(unrecorded(hasChanged));
}
