import type { ModeStyles, RepositoryState } from "../../config/layout-options.ts";
import type { Render } from "../engine/render.ts";
import type { Span } from "../format/span.ts";
import type { Request } from "../request/request.ts";
import { isWritable, stat } from "../system/files/files.ts";
import { isRoot } from "../system/identity.ts";
import { isOverSsh } from "../system/ssh.ts";
import { overlay } from "./colors.ts";

function access({ directory }: Request): "owned" | "writable" | "read_only" {
  if (!isWritable(directory)) return "read_only";
  return stat(directory)?.uid === process.geteuid?.() ? "owned" : "writable";
}

const HOLDS: Record<Exclude<keyof ModeStyles, RepositoryState>, (request: Request) => boolean> = {
  owned: (request) => access(request) === "owned",
  writable: (request) => access(request) === "writable",
  read_only: (request) => access(request) === "read_only",
  ssh: isOverSsh,
  sudo: ({ env }) => Boolean(env.SUDO_USER),
  root: isRoot,
  jobs: ({ jobs }) => jobs > 0,
  failed: ({ status }) => status !== 0,
};

const STATUS_SEGMENTS = ["git_status", "hg_status", "svn_status"];

/** The repository's state, or nothing outside one. Until a status is overdue, its last result stands in. */
function repositoryState(render: Render): RepositoryState | undefined {
  const states = STATUS_SEGMENTS.flatMap((name) => {
    const job = render.scheduler.jobs.get(name);
    if (!job) return [];
    const isStandingIn = job.state === "running" && !render.isOverdue(job);
    const early = job.notes.partial ?? (isStandingIn ? job.last?.variables : undefined);
    const variables = job.state === "done" ? job.variables : early;
    if (variables) return (variables.state as RepositoryState | undefined) ?? "loading";
    return job.state !== "done" && job.notes.provisional ? "loading" : [];
  });
  // One checkout can lie inside another, and git's status may have been started unasked.
  return states.at(-1);
}

function holds(mode: keyof ModeStyles, render: Render): boolean {
  return mode in HOLDS ? HOLDS[mode as keyof typeof HOLDS](render.request) : mode === repositoryState(render);
}

/** Lays each segment's `style_when` over its spans. */
export function applyModes(spans: Span[], render: Render): Span[] {
  let styled = spans;
  for (const { name, options } of render.jobs) {
    const styles = options.style_when ?? render.composers.get(name)?.style_when ?? {};
    for (const [mode, source] of Object.entries(styles) as [keyof ModeStyles, string | undefined][]) {
      const style = source !== undefined && holds(mode, render) ? render.readStyle(source) : undefined;
      // The bare space that parts it from its neighbour must not be underlined or coloured.
      const takes = (span: Span): boolean => span.segment === name && (!!span.style || span.text.trim() !== "");
      if (style) styled = styled.map((span) => (takes(span) ? { ...span, style: overlay(span.style, style) } : span));
    }
  }
  return styled;
}
