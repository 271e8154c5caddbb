// zsh reads FILE.zwc in place of FILE unless it is older, by whole seconds. Antigen and others compile the zshrc so.
import { utimesSync } from "node:fs";
import { stat } from "../system/files/files.ts";

/** Makes sure that zsh takes a compiled copy for older than the file, which has just been written. */
export function outdateCompiledCopy(path: string): void {
  const [written, compiled] = [stat(path), stat(`${path}.zwc`)];
  if (!written || !compiled) return;
  const second = Math.floor(written.mtimeMs / 1000);
  if (compiled.mtimeMs >= second * 1000) utimesSync(`${path}.zwc`, second - 1, second - 1);
}
