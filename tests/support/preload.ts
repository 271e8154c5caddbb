import { afterAll } from "bun:test";
import fc from "fast-check";
import { removeSandboxes } from "./sandbox.ts";

fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 1) });
afterAll(removeSandboxes);
