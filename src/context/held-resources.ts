// What a resident holds for the place that the shell is in must go when the shell does, even if no segment then runs.
import type { Context } from "./context.ts";

export interface HeldResource {
  isStillWanted(context: Context): boolean;
  release(): void;
}

const held = new Set<HeldResource>();

export function hold(resource: HeldResource): void {
  held.add(resource);
}

/** Releases the resources that this request no longer wants. A resident calls it as each request begins. */
export function releaseUnwanted(context: Context): void {
  for (const resource of held) {
    if (resource.isStillWanted(context)) continue;
    held.delete(resource);
    resource.release();
  }
}
