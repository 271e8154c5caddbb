// sudo logs each refusal, so one is remembered until it can have ended: only a run of sudo can take a password.
import type { Context } from "../../../src/context/context.ts";
import { type OpenWatch, watchOpens } from "../../../src/system/files/open-watch.ts";

/** sudo reads one of these to check a password. They serve where the program itself cannot be read, as on Fedora. */
const PAM_FILES = ["/etc/pam.d/sudo", "/etc/pam.d/sudo-i"];

/** The refusal that a resident remembers. A one-shot prompt keeps it in the cache, with no watch. */
let refusal: { program: string; watch: OpenWatch | undefined } | undefined;

function cacheKey({ resident, request: { shellPid } }: Context): string | undefined {
  return resident || !shellPid ? undefined : `sudo refusal\0${shellPid}`;
}

/** Whether the last answer was a refusal that still stands. Without a watch, any command may have run sudo. */
export function isStillRefused(context: Context, program: string): boolean {
  const { duration, pipestatus } = context.request;
  const ranCommand = duration !== undefined || pipestatus.length > 0;
  const key = cacheKey(context);
  if (key) return !ranCommand && context.cache.read<string>(key)?.value === program;
  if (refusal?.program === program && !(refusal.watch?.takeEvents() ?? ranCommand)) return true;
  refusal?.watch?.close();
  refusal = undefined;
  return false;
}

export function noteAnswer(context: Context, program: string, isRefused: boolean): void {
  const key = cacheKey(context);
  if (key) context.cache.write(key, isRefused ? program : "");
  if (!context.resident || !isRefused) return;
  refusal?.watch?.close();
  refusal = { program, watch: watchOpens([program, ...PAM_FILES]) };
}
