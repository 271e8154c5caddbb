import { Context, type RequestState } from "./context.ts";
import { Scope } from "./scope.ts";

/** Does work that no segment waits for. It queues with `context.shared` work of the same key, and ends at `timeout` ms. */
export async function inBackground<T>(
  { request, config, resident }: Omit<RequestState, "sharedResults">,
  key: string,
  timeout: number,
  work: (context: Context, cancel: () => void) => Promise<T>,
): Promise<T> {
  const scope = new Scope(() => key);
  const timer = setTimeout(() => scope.end(), timeout);
  scope.open();
  try {
    return await work(new Context({ request, config, resident, sharedResults: new Map() }, key, scope), () =>
      scope.end(),
    );
  } finally {
    clearTimeout(timer);
    scope.end();
  }
}
