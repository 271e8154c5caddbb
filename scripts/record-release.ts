// The recorder lives beside the tests, whose scenes and sandbox it shares.
import { join } from "node:path";

await import(join(import.meta.dir, "../tests/releases/record.ts"));
