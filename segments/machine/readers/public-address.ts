import { isIP } from "node:net";
import type { Context } from "../../../src/context/context.ts";
import { codeOf } from "../../../src/system/errors.ts";
import { KIB } from "../../../src/system/limits.ts";
import type { DnsQuestion } from "./dns-address.ts";
import { networkIdentity } from "./network.ts";
import { proxyFor } from "./proxies.ts";

/** The result of one lookup. It is cached, so a failure never quotes the endpoint or proxy, which may hold a secret. */
export type Attempt = { address: string } | { failure: string };

const ANSWER_LIMIT = KIB;
const RETRY_MS = 30_000;

async function askWeb(context: Context, url: URL, proxy: string | undefined): Promise<Attempt> {
  await context.admit();
  const abort = new AbortController();
  context.onEnd(() => abort.abort());
  try {
    const response = await fetch(url, {
      proxy: proxy ? { url: proxy, respectNoProxy: false } : false,
      redirect: "manual",
      keepalive: false,
      signal: abort.signal,
    });
    if (!response.ok) return { failure: `answered with status ${response.status}` };
    let answer = "";
    for await (const chunk of response.body ?? []) {
      answer += Buffer.from(chunk).toString();
      if (answer.length > ANSWER_LIMIT) return { failure: "answered with more than 1 KiB" };
    }
    return isIP(answer.trim()) ? { address: answer.trim() } : { failure: "did not answer with an address" };
  } catch (error) {
    return { failure: abort.signal.aborted ? "did not answer in time" : `could not be reached (${codeOf(error)})` };
  }
}

/** One way to learn the address. */
export interface Method {
  /** All that its answer depends on. */
  key: string;
  /** The server, as a failure names it. */
  server: string;
  ask(): Promise<Attempt>;
}

export function webMethod(context: Context, endpoint: string): Method {
  const url = new URL(endpoint);
  const proxy = proxyFor(url, context.env);
  return { key: `${endpoint}\0${proxy}`, server: url.host, ask: () => askWeb(context, url, proxy) };
}

export function dnsMethod(context: Context, question: DnsQuestion): Method {
  return {
    key: JSON.stringify(question),
    server: question.server,
    ask: () => require<typeof import("./dns-address.ts")>("./dns-address.ts").askDns(context, question),
  };
}

/**
 * Tries the methods in order, at most once in `maxAge` ms on one network, for all shells. One that failed is left
 * alone for a while.
 */
export function publicAddress(context: Context, methods: readonly Method[], maxAge: number): Promise<string> {
  const network = `public address\0${networkIdentity()}`;
  const key = [network, ...methods.map((method) => method.key)].join("\0");
  context.locate(key);
  const lookUp = async (): Promise<string> => {
    const failures: string[] = [];
    for (const method of methods) {
      const last = await context.remember(`try\0${network}\0${method.key}`, method.ask, Math.min(RETRY_MS, maxAge));
      if ("address" in last) return last.address;
      failures.push(`${method.server} ${last.failure}`);
    }
    throw new Error(failures.join("; "));
  };
  return context.remember(key, lookUp, maxAge);
}
