// The short list of reasons to skip a test. Any other skip fails the run.
import type { Setting } from "./setting.ts";

type Holds = (setting: Setting) => boolean;

const offLinux: Holds = ({ platform }) => platform !== "linux";
const withOlderTools: Holds = ({ hasNewerTools }) => !hasNewerTools;

/** The words that a test's name gives in brackets, and when they hold. */
const REASONS: Readonly<Record<string, Holds>> = {
  "Linux only": offLinux,
  "needs strace": offLinux,
  "needs inotify": offLinux,
  "macOS only": ({ platform }) => platform !== "darwin",
  "needs root": () => process.geteuid?.() !== 0,
  "needs jj": withOlderTools,
  "needs newer git": withOlderTools,
  "needs fish 4": withOlderTools,
  "needs bash 5.3": withOlderTools,
  "needs starship": withOlderTools,
  "needs glab": withOlderTools,
  "needs ble.sh": withOlderTools,
  // Most containers forbid it.
  "needs unshare": () => true,
  // Neither Debian nor npm has it.
  "needs terraform": () => true,
};

export function maySkip(name: string, setting: Setting): boolean {
  const words = name.toLowerCase();
  return Object.entries(REASONS).some(
    ([reason, holds]) => words.includes(`(${reason.toLowerCase()}`) && holds(setting),
  );
}

export const SKIP_ADVICE: string = `A test may be skipped only when its name gives one of these reasons, and the reason holds:
  ${Object.keys(REASONS)
    .map((reason) => `(${reason})`)
    .join(" ")}
- If it needs a tool, list that in scripts/system-packages.ts or tests/tools/package.json, and do not skip.
- If it needs a user other than root, use asOrdinaryUser from tests/support/ordinary-user.ts.
- If it does not apply to a shell or a version, do not declare it: if (shell !== "bash") test(...).
- If there is no other way, add the reason to scripts/test/skips.ts.`;
