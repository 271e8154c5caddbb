import { rmSync } from "node:fs";
import type { Context } from "../context/context.ts";
import { makeTemporaryFolder } from "../system/files/temporary-folder.ts";

/**
 * Calls `use` with a private, empty folder, and then removes it. A tool that would write to a repository is shown a
 * stand-in there.
 */
export async function withScratchFolder<T>(context: Context, use: (folder: string) => Promise<T>): Promise<T> {
  await context.admit();
  const folder = makeTemporaryFolder(context.env, "prompt-");
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  // A one-shot prompt exits in the middle of late work.
  process.on("exit", remove);
  try {
    return await use(folder);
  } finally {
    process.off("exit", remove);
    remove();
  }
}
