import { lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { loadConfig } from "../../../src/engine/load-config.ts";
import { renderOnce } from "../../../src/engine/one-shot.ts";
import { makeRequest } from "../../../src/request/request.ts";
import { Sandbox } from "../../support/sandbox.ts";

const OFF_BY_DEFAULT = ["hg_branch", "hg_state", "fossil_branch", "fossil_metrics", "pijul_channel"];
const SLOW = ["hg", "hg_status", "svn_status", "fossil_metrics", "jj_bookmark", "jj_change", "pijul_channel"];

/** Turns every system on, with timeouts that a busy machine cannot reach. `extra` holds dotted keys. */
export function configure(box: Sandbox, extra = "") {
  const keys = [
    ...OFF_BY_DEFAULT.map((name) => [`${name}.disabled`, "false"]),
    ...SLOW.map((name) => [`${name}.timeout`, "50000"]),
  ];
  const lines = keys.filter(([key]) => !extra.includes(`${key} =`)).map(([key, value]) => `${key} = ${value}`);
  return box.config([...lines, extra].join("\n"));
}

export function vcsSandbox(extra = "") {
  const box = configure(new Sandbox(), extra).files({ "~/tmp/": "" });
  Object.assign(box.env, { USER: "test", HGUSER: "test", TMPDIR: box.path("~/tmp") });
  return box;
}

/** What `prompt explain` has to say of a segment. */
export async function explanation(box: Sandbox, name: string) {
  const request = makeRequest({ directory: box.directory, env: box.env });
  const [job] = (await renderOnce(request, loadConfig(request), { formats: [`$${name}`], wait: true })).jobs;
  return [job?.error ?? [], job?.notes.explanations ?? []].flat().join("\n");
}

/** Differs after any write below a folder, even of a lock that was removed again. */
export function snapshot(folder: string) {
  return ["", ...readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()].map((name) => {
    const { mtimeNs, ctimeNs, size } = lstatSync(join(folder, name), { bigint: true });
    return `${name} ${mtimeNs} ${ctimeNs} ${size}`;
  });
}
