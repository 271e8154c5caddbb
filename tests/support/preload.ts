import { afterAll, setDefaultTimeout } from "bun:test";
import fc from "fast-check";
import { removeSandboxes } from "./sandbox.ts";

setDefaultTimeout(60_000);
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 1) });
afterAll(removeSandboxes);
