import { dispatch } from "./cli/dispatch.ts";
import { libc } from "./system/libc.ts";
import { endAllProcesses } from "./system/processes/processes.ts";

const words = process.argv.slice(2);

/** A shell waits for these to exit. Bun's tidying up is needed only for listeners, and to write the build's profile. */
function mayLeaveAbruptly(): boolean {
  const isAwaited = words[0] === "print" || words[0] === "init";
  return isAwaited && !process.env.BUN_BYTECODE_ORDER_OUT && process.listenerCount("exit") === 0;
}

dispatch(words).then(async (code) => {
  await endAllProcesses();
  if (mayLeaveAbruptly()) libc({ _exit: { args: ["i32"] } })?._exit(code);
  process.exit(code);
});
