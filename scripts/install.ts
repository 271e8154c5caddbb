import { build, EXECUTABLE } from "./build.ts";
import { outputOf, selfTest } from "./self-test.ts";

await build();
selfTest(EXECUTABLE);
await Bun.write(`${EXECUTABLE}.1`, outputOf(EXECUTABLE, ["man"]));
