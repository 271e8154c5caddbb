import { constants, mkdirSync } from "node:fs";
import { copyFile } from "node:fs/promises";
import type { Context } from "../../context/context.ts";
import { fingerprint, stat } from "../../system/files/files.ts";
import { join } from "../../system/files/paths.ts";
import { LimitError, MIB } from "../../system/limits.ts";
import type { Checkout } from "../discover.ts";
import { withScratchFolder } from "../scratch.ts";
import { runTool } from "../tool.ts";

const DATABASE = "pristine/db";
const DATABASE_LIMIT = 1024 * MIB;

/**
 * Reads the current channel. Pijul locks its database even to read it, so it is asked about a copy, with no config
 * beside it.
 */
async function askAboutCopy(context: Context, database: string, folder: string): Promise<string> {
  for (const name of ["pristine", "changes"]) mkdirSync(join(folder, ".pijul", name), { recursive: true });
  await copyFile(database, join(folder, ".pijul", DATABASE), constants.COPYFILE_FICLONE);
  const channel = /^\* (.+)$/m.exec(await runTool(context, ["pijul", "channel"], { directory: folder }))?.[1];
  if (channel === undefined) throw new Error("pijul names no current channel");
  return channel;
}

export function readChannel(context: Context, { marker }: Checkout): Promise<string> {
  const database = join(marker, DATABASE);
  const file = stat(database);
  if (!file?.isFile()) throw new Error(`${database} is missing`);
  if (file.size > DATABASE_LIMIT) throw new LimitError(database, DATABASE_LIMIT);
  if (!context.which("pijul")) throw new Error("pijul is not installed");
  const key = `pijul channel ${fingerprint(database)}`;
  context.locate(key);
  return context.remember(key, () => withScratchFolder(context, (folder) => askAboutCopy(context, database, folder)));
}
