import type { ModeStyles } from "../../config/layout-options.ts";
import type { Render } from "../engine/render.ts";
import type { Span } from "../format/span.ts";
import { isWritable, stat } from "../system/files.ts";
import { isRoot } from "../system/identity.ts";
import type { Request } from "../system/request.ts";
import { isOverSsh } from "../system/ssh.ts";
import { overlay } from "./colors.ts";

function access({ directory }: Request): "owned" | "writable" | "read_only" {
  if (!isWritable(directory)) return "read_only";
  return stat(directory)?.uid === process.geteuid?.() ? "owned" : "writable";
}

const HOLDS: Record<keyof ModeStyles, (request: Request) => boolean> = {
  owned: (request) => access(request) === "owned",
  writable: (request) => access(request) === "writable",
  read_only: (request) => access(request) === "read_only",
  ssh: isOverSsh,
  sudo: ({ env }) => Boolean(env.SUDO_USER),
  root: isRoot,
  jobs: ({ jobs }) => jobs > 0,
  failed: ({ status }) => status !== 0,
};

/** Lays each segment's `style_when` over its spans. */
export function applyModes(spans: Span[], render: Render): Span[] {
  let styled = spans;
  for (const { name, options } of render.jobs) {
    const styles = options.style_when ?? render.composers.get(name)?.style_when ?? {};
    for (const [mode, source] of Object.entries(styles) as [keyof ModeStyles, string | undefined][]) {
      const style = source !== undefined && HOLDS[mode](render.request) ? render.readStyle(source) : undefined;
      // The bare space that parts it from its neighbour must not be underlined or coloured.
      const takes = (span: Span): boolean => span.segment === name && (!!span.style || span.text.trim() !== "");
      if (style) styled = styled.map((span) => (takes(span) ? { ...span, style: overlay(span.style, style) } : span));
    }
  }
  return styled;
}
