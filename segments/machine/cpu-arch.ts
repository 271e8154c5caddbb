import { format, list, style, table } from "../../config/options.ts";
import { defineSegment } from "../define.ts";

export const cpuArch = defineSegment({
  name: "cpu_arch",
  about: "The processor's architecture, as `uname -m` names it",
  options: {
    format: format("[$symbol$arch]($style) ", "Its format"),
    symbol: format("", "Its symbol"),
    style: style("yellow", "Its style"),
    aliases: table({}, "Other names for architectures"),
    ignore_archs: list([], "Architectures on which it is hidden"),
  },
  variables: { arch: "The architecture, such as `x86_64` or `arm64`" },
  dependsOn: "files",
  collect: (_, { aliases, ignore_archs }) => {
    const arch = require<typeof import("node:os")>("node:os").machine();
    return ignore_archs.includes(arch) ? undefined : { arch: aliases[arch] ?? arch };
  },
});
