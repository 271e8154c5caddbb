import { build } from "./build.ts";
import { installTools, TEST_TOOLS } from "./system-packages.ts";

installTools(TEST_TOOLS);
await build();
const tests = Bun.spawn([process.execPath, "test", "--timeout=120000", ...process.argv.slice(2)], {
  stdio: ["ignore", "inherit", "inherit"],
});
process.exit(await tests.exited);
