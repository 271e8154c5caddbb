import { networkInterfaces } from "node:os";
import type { Context } from "../../../src/context/context.ts";
import { readText } from "../../../src/system/files/files.ts";
import type { Machine } from "./machine.ts";

/** The masks, as /proc/net/route writes them, of the /1 that a VPN lays over the default route, and of that route. */
const DEFAULT_MASKS = ["00000080", "00000000"];

function interfaceInRoutes(table: string): string | undefined {
  const routes = table.split("\n").flatMap((line) => {
    const [name, destination, , , , , metric, mask = ""] = line.split(/\s+/);
    const rank = DEFAULT_MASKS.indexOf(mask);
    return destination === "00000000" && rank >= 0 ? [{ name, rank, metric: Number(metric) }] : [];
  });
  return routes.sort((a, b) => a.rank - b.rank || a.metric - b.metric)[0]?.name;
}

/** The IPv4 address of the interface that has the default route. It sends nothing to find out. */
export async function localAddress(context: Context, { root, platform }: Machine): Promise<string | undefined> {
  const name =
    platform === "darwin"
      ? (await context.run(["route", "-n", "get", "default"], { directory: "/" }))?.stdout.match(
          /interface: (\S+)/,
        )?.[1]
      : interfaceInRoutes(readText(`${root}/proc/net/route`) ?? "");
  return name && networkInterfaces()[name]?.find(({ family }) => family === "IPv4")?.address;
}

/** Differs when the machine joins another network or a VPN. */
export function networkIdentity(): string {
  return Object.values(networkInterfaces())
    .flatMap((addresses) => addresses?.filter(({ family }) => family === "IPv4").map(({ address }) => address) ?? [])
    .sort()
    .join();
}
