import { version } from "../../package.json";

/** What `prompt --version` prints, with or without a commit. */
export const VERSION_LINE = new RegExp(`^prompt ${RegExp.escape(version)}( \\([0-9a-f]{7}(-dirty)?\\))?\n$`);
