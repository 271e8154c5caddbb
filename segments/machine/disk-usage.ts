import { format, integer, style } from "../../config/options.ts";
import { fileSystemOf } from "../../src/system/files/files.ts";
import { defineSegment } from "../define.ts";
import { formatBytes } from "./sizes.ts";

export const diskUsage = defineSegment({
  name: "disk_usage",
  about: "How full the disk that holds the current folder is",
  options: {
    format: format("[$symbol$percentage]($style) ", "Its format"),
    symbol: format("disk ", "Its symbol"),
    style: style("yellow", "Its style"),
    threshold: integer(0, "percent", "Show it once the disk is at least this full"),
  },
  variables: {
    percentage: "The share in use, as `df` counts it: space kept back for root is left out",
    used: "The space in use",
    free: "The space left to you",
    total: "The size of the file system",
  },
  collect: ({ request }, { threshold }) => {
    const disk = fileSystemOf(request.directory);
    if (!disk?.blocks) return undefined;
    const used = disk.blocks - disk.bfree;
    const percent = Math.ceil((100 * used) / (used + disk.bavail || 1));
    if (percent < threshold) return undefined;
    const size = (blocks: number): string => formatBytes(blocks * (disk.frsize || disk.bsize));
    return { percentage: `${percent}%`, used: size(used), free: size(disk.bavail), total: size(disk.blocks) };
  },
});
