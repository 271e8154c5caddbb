import { describeProblem } from "../../config/problem.ts";
import { checkConfig } from "../../src/engine/check-config.ts";
import { loadConfig } from "../../src/engine/load-config.ts";
import { makeRequest, type Request } from "../../src/request/request.ts";
import type { Sandbox } from "../support/sandbox.ts";

export function load(box: Sandbox, request: Partial<Request> = {}) {
  return loadConfig(makeRequest({ directory: box.directory, ...request, env: { ...box.env, ...request.env } }));
}

/** Every problem, with the config's own folder left out of paths. */
export function problemsOf(box: Sandbox, request: Partial<Request> = {}) {
  const folder = box.path("~/.config/prompt/");
  return checkConfig(load(box, request)).map((problem) => describeProblem(problem).replaceAll(folder, ""));
}
