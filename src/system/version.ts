import { version } from "../../package.json";

/** Defined by the build, and empty when it does not know. */
declare const BUILD_COMMIT: string | undefined;

export const VERSION: string = version;

export function versionLine(): string {
  const commit = typeof BUILD_COMMIT === "string" && BUILD_COMMIT;
  return `prompt ${VERSION}${commit ? ` (${commit})` : ""}`;
}
