import { dispatch } from "./cli/dispatch.ts";
import { libc } from "./system/libc.ts";
import { endAllProcesses } from "./system/processes.ts";

const words = process.argv.slice(2);

dispatch(words).then(async (code) => {
  await endAllProcesses();
  // The shell waits for `print` to exit, and Bun's tidying up has nothing to do there but write the build's profile.
  if (words[0] === "print" && !process.env.BUN_BYTECODE_ORDER_OUT) libc({ _exit: { args: ["i32"] } })?._exit(code);
  process.exit(code);
});
