import { isIP } from "node:net";
import type { Context } from "../../../src/context/context.ts";
import { codeOf } from "../../../src/system/errors.ts";
import { KIB } from "../../../src/system/limits.ts";
import { networkIdentity } from "./network.ts";
import { proxyFor } from "./proxies.ts";

/** It is cached, so a failure never quotes the endpoint or the proxy: either may hold a secret. */
type Attempt = { address: string } | { failure: string };

const ANSWER_LIMIT = KIB;
const RETRY_MS = 30_000;

async function attempt(context: Context, url: URL, proxy: string | undefined): Promise<Attempt> {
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

/** Asks at most once in `maxAge` ms on one network, for all shells. After a failure it waits before asking again. */
export function publicAddress(context: Context, endpoint: string, maxAge: number): Promise<string> {
  const url = new URL(endpoint);
  const proxy = proxyFor(url, context.env);
  const key = `public address\0${endpoint}\0${proxy}\0${networkIdentity()}`;
  context.locate(key);
  const lookUp = async (): Promise<string> => {
    const last = await context.remember(`try\0${key}`, () => attempt(context, url, proxy), Math.min(RETRY_MS, maxAge));
    if ("failure" in last) throw new Error(`${url.host} ${last.failure}`);
    return last.address;
  };
  return context.remember(key, lookUp, maxAge);
}
