import { dispatch } from "./cli/dispatch.ts";
import { endAllProcesses } from "./system/processes/processes.ts";

dispatch(process.argv.slice(2)).then(async (code) => {
  await endAllProcesses();
  process.exit(code);
});
