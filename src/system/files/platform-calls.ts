import { type FileCalls, PORTABLE_CALLS } from "./file-calls.ts";
import { linuxCalls } from "./linux-calls.ts";

/** The quickest file calls that this system has. What is looked at through them is not recorded as an input. */
export const calls: FileCalls = (process.platform === "linux" && linuxCalls()) || PORTABLE_CALLS;
