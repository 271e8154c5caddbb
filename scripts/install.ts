import { build, EXECUTABLE } from "./build.ts";
import { outputOf, selfTest, signOnMac } from "./self-test.ts";

await build();
signOnMac(EXECUTABLE);
selfTest(EXECUTABLE);
await Bun.write(`${EXECUTABLE}.1`, outputOf(EXECUTABLE, ["man"]));
