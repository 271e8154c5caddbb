import { format, integer, milliseconds, style } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { KIB } from "../../src/system/limits.ts";
import { defineSegment } from "../define.ts";
import { formatBytes } from "./sizes.ts";

interface Allowance {
  filesystem: string;
  percent: number;
  used: string;
  limit: string;
}

/** Takes a count with its soft and hard limits, of which 0 means none. */
function allowance(filesystem: string, [used = 0, soft, hard]: number[], show: (count: number) => string): Allowance[] {
  const limit = soft || hard;
  return limit ? [{ filesystem, percent: Math.floor((100 * used) / limit), used: show(used), limit: show(limit) }] : [];
}

/** A row has a name, three figures for 1 KiB blocks and three for files. A time of grace may follow either three. */
function parseReport(report: string): Allowance[] {
  // A long name has a line to itself.
  const rows = report.replace(/^(\S+)\n/gm, "$1 ").split("\n");
  return rows.flatMap((row) => {
    const [filesystem = "", ...cells] = row.trim().split(/\s+/);
    const figures = cells.filter((cell) => /^\d+\*?$/.test(cell)).map((cell) => Number.parseInt(cell, 10));
    if (figures.length < 6) return [];
    return [
      ...allowance(filesystem, figures, (blocks) => formatBytes(blocks * KIB)),
      ...allowance(filesystem, figures.slice(-3), (count) => `${count} files`),
    ];
  });
}

async function fullestAllowance(context: Context): Promise<Allowance | null> {
  // It exits with 1 when a quota is passed, so only its output counts.
  const report = await context.run(["quota"], { directory: "/", env: { LC_ALL: "C" } });
  return parseReport(report?.stdout ?? "").sort((a, b) => b.percent - a.percent)[0] ?? null;
}

export const quota = defineSegment({
  name: "quota",
  about: "A warning when you are near or over a disk quota",
  options: {
    format: format("[$symbol$percentage]($style) ", "Its format"),
    symbol: format("quota ", "Its symbol"),
    style: style("bold red", "Its style"),
    threshold: integer(90, "percent", "Show it once at least this much of any quota, of space or of files, is used"),
    cache_time: milliseconds(60_000, "Run `quota` again after this long"),
    timeout: milliseconds(5000, "Give up on `quota` after this long"),
  },
  variables: {
    percentage: "How much of the fullest quota is used, such as 104%",
    used: "The space or files in use",
    limit: "The soft limit or, with none, the hard one",
    filesystem: "The file system of that quota",
  },
  whenSlow: "`quota` asks each NFS server; raise `cache_time`",
  collect: async (context, { threshold, cache_time }) => {
    context.locate("machine");
    const found =
      context.which("quota") && (await context.remember("quota", () => fullestAllowance(context), cache_time));
    if (!found || found.percent < threshold) return undefined;
    const { percent, ...described } = found;
    return { ...described, percentage: `${percent}%` };
  },
});
