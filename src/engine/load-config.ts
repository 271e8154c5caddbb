import type { Config } from "../../config/config.ts";
import { configFromFiles } from "../../config/load.ts";
import { CATALOG } from "../../segments/index.ts";
import type { Request } from "../system/request.ts";

/** The user's config. Never throws, and gives the same object for as long as nothing behind it has changed. */
export function loadConfig(request: Request): Config {
  return configFromFiles(request, CATALOG);
}
