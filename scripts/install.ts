import { dirname, join } from "node:path";
import { build, EXECUTABLE } from "./build.ts";
import { LICENSES_FILE, thirdPartyLicenses } from "./licenses.ts";
import { outputOf, selfTest } from "./self-test.ts";

await build();
selfTest(EXECUTABLE);
await Bun.write(`${EXECUTABLE}.1`, outputOf(EXECUTABLE, ["man"]));
await Bun.write(join(dirname(EXECUTABLE), LICENSES_FILE), await thirdPartyLicenses());
