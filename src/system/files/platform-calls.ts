import { type FileCalls, PORTABLE_CALLS } from "./file-calls.ts";
import { linuxCalls } from "./linux-calls.ts";

/** The quickest file calls that this system has. Unlike those of files.ts, they record no inputs. */
export const calls: FileCalls = (process.platform === "linux" && linuxCalls()) || PORTABLE_CALLS;
