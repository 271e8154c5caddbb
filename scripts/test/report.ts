// What the run of one file comes to.
import type { FileRun } from "./run-file.ts";
import type { Setting } from "./setting.ts";
import { maySkip, SKIP_ADVICE } from "./skips.ts";

export interface Report {
  passed: number;
  failed: number;
  skipped: number;
  text: string;
}

export function reportOn(file: string, { output, code, fellSilent, seconds }: FileRun, setting: Setting): Report {
  const count = (word: string): number => Number(output.match(new RegExp(`^ *(\\d+) ${word}$`, "m"))?.[1] ?? 0);
  const lines = (pattern: RegExp): string[] => output.match(pattern) ?? [];
  // Bun lists the skipped tests a second time at the end of a long file.
  const skips = lines(/^\((skip|todo)\).*$/gm).slice(0, count("skip") + count("todo"));
  const refused = skips.filter((line) => !maySkip(line, setting));
  const skipped = skips.length - refused.length;
  const wronglySkipped = count("skip") + count("todo") - skipped;
  const failed = (count("fail") || Number(code !== 0)) + wronglySkipped;

  const passed = count("pass");
  const title = `${setting.label}${file} (${passed} in ${seconds.toFixed(1)} s)`;
  const notes = [...new Set([...skips, ...lines(/^\(note\).*$/gm)])].map((line) => `  ${line}`);
  const text = [
    failed === 0 ? `ok ${title}` : `FAILED ${title}${fellSilent ? ", which fell silent" : ""}`,
    ...(code !== 0 ? [output] : failed === 0 ? notes : []),
    ...(wronglySkipped > 0 ? [`${wronglySkipped} skipped for no accepted reason:`, ...refused, SKIP_ADVICE] : []),
  ].join("\n");
  return { passed, failed, skipped, text };
}
