import { Resolver } from "node:dns/promises";
import { isIP } from "node:net";
import type { Context } from "../../../src/context/context.ts";
import { codeOf } from "../../../src/system/errors.ts";
import type { Attempt } from "./public-address.ts";

export interface DnsQuestion {
  server: string;
  name: string;
  record: "a" | "aaaa" | "txt";
}

/** A lost packet must leave time for the next method. */
const RESOLVER_LIMITS = { timeout: 1000, tries: 2 };

async function answers(resolver: Resolver, { name, record }: DnsQuestion): Promise<string[]> {
  if (record === "txt") return (await resolver.resolveTxt(name)).map((parts) => parts.join(""));
  return record === "a" ? resolver.resolve4(name) : resolver.resolve6(name);
}

/** Asks that one server, and never the system's, for a name that it answers with the asker's address. */
export async function askDns(context: Context, question: DnsQuestion): Promise<Attempt> {
  await context.admit();
  try {
    const resolver = new Resolver(RESOLVER_LIMITS);
    resolver.setServers([question.server]);
    context.onEnd(() => resolver.cancel());
    const address = (await answers(resolver, question)).find((answer) => isIP(answer));
    return address ? { address } : { failure: "did not answer with an address" };
  } catch (error) {
    return { failure: `gave no address (${codeOf(error)})` };
  }
}
