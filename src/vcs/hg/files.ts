// What `.hg` says without running hg.

import { readSync } from "node:fs";
import { linkStat, readFolder, readText, withFile } from "../../system/files/files.ts";
import { join } from "../../system/files/paths.ts";
import { readProjectText } from "../../system/files/project-file.ts";
import { KIB } from "../../system/limits.ts";
import type { Checkout } from "../discover.ts";

/** The file that each unfinished command leaves. One that is built on another comes before it. */
const STATE_FILES = {
  shelve: "shelvedstate",
  rebase: "rebasestate",
  update: "updatestate",
  bisect: "bisect.state",
  graft: "graftstate",
  transplant: "transplant/journal",
  histedit: "histedit-state",
} as const;

export type HgOperation = keyof typeof STATE_FILES | "merge";

const DIRSTATE_V2 = "dirstate-v2\n";
const NODE_BYTES = 20;
const V2_NODE_BYTES = 32;

function readName({ marker }: Checkout, file: string): string | undefined {
  const path = join(marker, file);
  const text = readProjectText(path, 64 * KIB);
  if (text === undefined && linkStat(path)) throw new Error(`${path} cannot be read`);
  return text?.trim() || undefined;
}

export function readBranch(checkout: Checkout): string {
  return readName(checkout, "branch") ?? "default";
}

export function readBookmark(checkout: Checkout): string | undefined {
  return readName(checkout, "bookmarks.current");
}

export function readTopic(checkout: Checkout): string | undefined {
  return readName(checkout, "topic");
}

export function countShelves({ marker }: Checkout): number {
  return readFolder(join(marker, "shelved"))?.filter(({ name }) => name.endsWith(".patch")).length ?? 0;
}

/**
 * Whether a merge is under way. The dirstate starts with the two parents, and the second is all zeros outside a merge.
 */
function hasSecondParent({ marker }: Checkout): boolean {
  const path = join(marker, "dirstate");
  const buffer = Buffer.alloc(DIRSTATE_V2.length + 2 * V2_NODE_BYTES);
  const length = withFile(path, (descriptor) => readSync(descriptor, buffer));
  if (length === undefined && linkStat(path)) throw new Error(`${path} cannot be read`);
  if (!length) return false;
  const isV2 = buffer.toString("latin1").startsWith(DIRSTATE_V2);
  const start = isV2 ? DIRSTATE_V2.length + V2_NODE_BYTES : NODE_BYTES;
  if (length < start + NODE_BYTES) throw new Error(`${path} is cut short`);
  return buffer.subarray(start, start + NODE_BYTES).some((byte) => byte !== 0);
}

export function readOperation(checkout: Checkout): HgOperation | undefined {
  const found = Object.entries(STATE_FILES).find(([, file]) => linkStat(join(checkout.marker, file)));
  return (found?.[0] as HgOperation | undefined) ?? (hasSecondParent(checkout) ? "merge" : undefined);
}

/**
 * Reads a rebase's progress. Its state file has a line `old:new:destination` for each changeset, where `new` is -1
 * until it is moved.
 */
export function readRebaseProgress({ marker }: Checkout): { current: number; total: number } | undefined {
  const steps = [...(readText(join(marker, STATE_FILES.rebase)) ?? "").matchAll(/^[0-9a-f]{40}:(-1|[0-9a-f]{40})/gm)];
  const done = steps.filter(([, moved]) => moved !== "-1").length;
  return steps.length > 0 ? { current: Math.min(done + 1, steps.length), total: steps.length } : undefined;
}

/** A key for the working copy with its branch and bookmark, for `context.locate`. */
export function placeOf(checkout: Checkout): string {
  return [checkout.root, readBranch(checkout), readBookmark(checkout)].join("\0");
}
