import { format, style } from "../../config/options.ts";
import { isDirectory, readFolder, stat } from "../../src/system/files/files.ts";
import { defineSegment } from "../define.ts";
import { THIS_MACHINE } from "../machine/readers/machine.ts";

const NAMESPACES = "/var/run/netns";

/** `ip netns` names a namespace by mounting it on a file of that name in `folder`. */
export function namespaceName(folder: string): string | undefined {
  const own = isDirectory(folder) ? stat(`${THIS_MACHINE.root}/proc/self/ns/net`) : undefined;
  if (!own) return undefined;
  return readFolder(folder)?.find(({ name }) => {
    const named = stat(`${folder}/${name}`);
    return named?.dev === own.dev && named.ino === own.ino;
  })?.name;
}

export const netns = defineSegment({
  name: "netns",
  role: "warning",
  about: "The named network namespace that the shell runs in, on Linux",
  options: {
    format: format("[$symbol \\[$name\\]]($style) ", "Its format"),
    symbol: format("🛜", "Its symbol"),
    style: style("blue bold dimmed", "Its style"),
  },
  variables: { name: "The namespace's name" },
  triggers: { paths: [NAMESPACES] },
  collect: () => {
    const name = namespaceName(THIS_MACHINE.root + NAMESPACES);
    return name ? { name } : undefined;
  },
});
