import { text } from "../../../config/options.ts";
import { findExecutable } from "../../../src/system/processes/executables.ts";
import { defineReader } from "../toolchain.ts";

/** HotSpot gives the version after "JRE", with a vendor's name before or after it. OpenJ9 gives it before the date. */
const BUILD_BANNER = /(?:JRE (?:\(\D[^)]{0,80}\) ){0,2}\(|[( ](?=[^\s(]{1,90}, built on))(?<version>\d+(?:\.\d+){0,2})/;

export const java = defineReader({
  options: {},
  read: async ({ context, uses, probe, version }) => {
    if (!uses("version")) return {};
    const { env } = context;
    const program = (env.JAVA_HOME && findExecutable(`${env.JAVA_HOME}/bin/java`, env)) || "java";
    const pins = [".java-version"];
    const found = await probe(
      // Unlike -version, this answers without starting the machine.
      { command: [program, "-Xinternalversion"], pattern: BUILD_BANNER, pins },
      { command: [program, "-version"], pattern: /^\w+ version "(?<version>\d+(?:\.\d+){0,2})/m, pins },
    );
    return { version: version(found) };
  },
});

export const kotlin = defineReader({
  options: { kotlin_binary: text("kotlin", "The program to ask, such as `kotlinc`") },
  read: async ({ options, uses, probe, version }) => {
    if (!uses("version")) return {};
    const pattern = /kotlin\S{0,16} (?:version )?(?<version>\d+(?:\.\d+)+)/i;
    return { version: version(await probe({ command: [options.kotlin_binary, "-version"], pattern })) };
  },
});
