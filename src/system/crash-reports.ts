// When Bun itself crashes, it uploads a report: always on macOS, and on Linux if one of its variables asks for that.

/**
 * An empty address overrides every other setting. Bun reads it from the C library at the crash, while `process.env` is
 * a copy, so the commands that we run still get the user's own values.
 */
export function turnOffCrashUpload(): void {
  const { BUN_CRASH_REPORT_URL, BUN_ENABLE_CRASH_REPORTING } = process.env;
  if (process.platform === "linux" && !BUN_CRASH_REPORT_URL && BUN_ENABLE_CRASH_REPORTING === undefined) return;
  const { libc } = require<typeof import("./libc.ts")>("./libc.ts");
  const calls = libc({ setenv: { args: ["ptr", "ptr", "i32"], returns: "i32" } });
  calls?.setenv(Buffer.from("BUN_CRASH_REPORT_URL\0"), Buffer.from("\0"), 1);
}
