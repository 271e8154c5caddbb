// What each keyword of an hg-prompt template stands for.
import type { Context } from "../../context/context.ts";
import { valueAt } from "../../system/documents/documents.ts";
import { basename, join } from "../../system/files/paths.ts";
import { readProjectText } from "../../system/files/project-file.ts";
import { MIB } from "../../system/limits.ts";
import type { Checkout } from "../discover.ts";
import { readBookmark, readBranch } from "./files.ts";
import { type Answers, type PatchQueue, queryHg, WITHHELD_FILTER } from "./query.ts";
import { type RemoteState, readRemoteState } from "./remote.ts";
import type { Filters, Keyword, Tag } from "./template.ts";

/** A piece of a template's output. A string is the template's own text, and `data` comes from the repository. */
export type Piece = string | { data: string };
/** A keyword's value. Undefined drops the text around the keyword too, and an empty list keeps it. */
export type Expansion = readonly Piece[] | undefined;

export interface Sources {
  context: Context;
  checkout: Checkout;
}

type Expander = (filters: Filters, sources: Sources) => Expansion | Promise<Expansion>;

const SHORT_NODE = 12;

function data(value: string | number | false | undefined): Expansion {
  return value === undefined || value === false || value === "" ? undefined : [{ data: String(value) }];
}

function joined(members: readonly Piece[][], separator: string): Expansion {
  return members.length > 0 ? members.flatMap((member, at) => (at > 0 ? [separator, ...member] : member)) : undefined;
}

function asking<Question extends keyof Answers>(
  question: Question,
  expand: (answer: Answers[Question], filters: Filters) => Expansion,
): Expander {
  return async (filters, { context, checkout }) => expand(await queryHg(context, checkout, question), filters);
}

/** hg follows a link in place of one of the queue's files, and would give the lines of any file as names. */
function askingQueue(expand: (queue: PatchQueue | null, filters: Filters) => Expansion): Expander {
  return async (filters, { context, checkout }) => {
    const queue = await queryHg(context, checkout, "queue");
    const files = queue ? ["patches.queue", `${queue.folder}/series`, `${queue.folder}/status`] : [];
    for (const file of files) readProjectText(join(checkout.marker, file), 4 * MIB);
    return expand(queue, filters);
  };
}

function node(hash: string | undefined, filters: Filters): Expansion {
  return data("short" in filters ? hash?.slice(0, SHORT_NODE) : hash);
}

function patch(queue: PatchQueue | null, filters: Filters): Expansion {
  if (!queue || ("quiet" in filters && queue.series.length === 0)) return undefined;
  if ("applied" in filters) return data(queue.applied.length);
  if ("unapplied" in filters) return data(queue.pushable);
  return data("count" in filters ? queue.series.length : queue.applied.at(-1));
}

function patches(queue: PatchQueue | null, filters: Filters): Expansion {
  const applied = new Set(queue?.applied);
  const members = (queue?.series ?? []).flatMap((name) => {
    const state = applied.has(name) ? "applied" : "unapplied";
    if (`hide_${state}` in filters) return [];
    return [[filters[`pre_${state}`] ?? "", { data: name }, filters[`post_${state}`] ?? ""]];
  });
  return joined("reverse" in filters ? members.reverse() : members, filters.join ?? " -> ");
}

function status({ dirty, missing, untracked, unknown: unsure }: Answers["status"], filters: Filters): Expansion {
  if (unsure > 0 && dirty + missing === 0) throw new Error(WITHHELD_FILTER);
  const [modified, unknown] = [dirty + missing > 0 ? "!" : "", untracked > 0 ? "?" : ""];
  if (Object.keys(filters).length === 0) return data(modified || unknown);
  return data(("modified" in filters ? modified : "") + ("unknown" in filters ? unknown : ""));
}

function remoteCount(direction: keyof RemoteState): Expander {
  return (filters, { context, checkout }) => {
    // To name the keyword is to ask for the comparison, as it is with hg-prompt, unless the config says no.
    if (
      valueAt(context.config.source.values, "remote_sync", "enabled") !== undefined &&
      !context.config.root.remote_sync.enabled
    ) {
      context.explain(`{${direction}} is empty, since remote_sync.enabled is false`);
      return undefined;
    }
    const count = readRemoteState(context, checkout)?.[direction];
    if (!count) return undefined;
    return "count" in filters ? data(count) : [];
  };
}

const EXPANDERS: Record<Keyword, Expander> = {
  bookmark: (_, { checkout }) => data(readBookmark(checkout)),
  branch: (filters, { checkout }) => {
    const branch = readBranch(checkout);
    return data(!("quiet" in filters && branch === "default") && branch);
  },
  closed: asking("branch", ({ closed }) => data(closed && "X")),
  count: (filters, sources) => asking(`count ${filters["*"] || "all()"}`, data)(filters, sources),
  incoming: remoteCount("incoming"),
  node: asking("parents", (parents, filters) => node(parents["merge" in filters ? 1 : 0]?.node, filters)),
  outgoing: remoteCount("outgoing"),
  patch: askingQueue(patch),
  patches: askingQueue(patches),
  queue: askingQueue((queue) => data(queue?.folder.replace(/^patches-/, ""))),
  rev: asking("parents", (parents, filters) => {
    const rev = parents["merge" in filters ? 1 : 0]?.rev ?? -1;
    return data(rev >= 0 && rev);
  }),
  root: (filters, { checkout }) => data("basename" in filters ? basename(checkout.root) : checkout.root),
  status: asking("status", status),
  tags: asking("tags", (tags, filters) => {
    const shown = tags.filter((tag) => !("quiet" in filters && tag === "tip"));
    return joined(
      shown.map((tag) => [{ data: tag }]),
      filters["*"] ?? " ",
    );
  }),
  task: asking("task", data),
  tip: asking("tip", (tip, filters) => {
    if (tip.rev < 0) return undefined;
    return "node" in filters ? node(tip.node, filters) : data(tip.rev);
  }),
  update: asking("branch", ({ behindTip }) => data(behindTip && "^")),
};

/** Expands one keyword. It returns a promise only when hg has to run. */
export function expandKeyword({ keyword, filters }: Tag, sources: Sources): Expansion | Promise<Expansion> {
  return EXPANDERS[keyword](filters, sources);
}
