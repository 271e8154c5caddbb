// The recorder lives beside the tests, whose scenes and sandbox it shares.
import { join } from "node:path";

const recorder = join(import.meta.dir, "../tests/starship/record.ts");
const { exitCode } = Bun.spawnSync([process.execPath, recorder, ...process.argv.slice(2)], {
  stdio: ["ignore", "inherit", "inherit"],
});
process.exitCode = exitCode;
