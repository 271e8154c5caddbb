import type { Context } from "../../src/context/context.ts";
import { listAt, textAt } from "../../src/system/documents/documents.ts";
import { configPath, configReader, readOptional } from "./config-files.ts";

export interface KubeContext {
  name: string;
  user?: string;
  namespace?: string;
  cluster?: string;
}

const readKubeconfig = configReader("yaml", (file) => ({
  current: textAt(file, "current-context"),
  contexts: listAt(file, "contexts").map(
    (entry): KubeContext => ({
      name: textAt(entry, "name") ?? "",
      user: textAt(entry, "context", "user"),
      namespace: textAt(entry, "context", "namespace"),
      cluster: textAt(entry, "context", "cluster"),
    }),
  ),
}));

/** Merges as kubectl does: the first file to choose a context wins, and so does the first to define it. */
export function currentKubeContext(context: Context): KubeContext | undefined {
  const listed = context.env.KUBECONFIG ? context.env.KUBECONFIG.split(":").filter(Boolean) : [undefined];
  const files = listed.map((path) => readOptional(context, readKubeconfig, configPath(context, path, ".kube/config")));
  const name = files.find((file) => file?.current)?.current;
  if (!name) return undefined;
  const defined = files.flatMap((file) => file?.contexts ?? []).find((each) => each.name === name);
  if (!defined) context.explain(`no kubeconfig defines the context "${name}"`);
  return defined ?? { name };
}
