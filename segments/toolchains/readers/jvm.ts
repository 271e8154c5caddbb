import { text } from "../../../config/options.ts";
import { defineReader } from "../toolchain.ts";

export const java = defineReader({
  options: {},
  read: async ({ context, uses, probe, version }) => {
    if (!uses("version")) return {};
    const { JAVA_HOME } = context.env;
    const probes = [...(JAVA_HOME ? [`${JAVA_HOME}/bin/java`] : []), "java"].map((program) => ({
      // Unlike -version, this answers without starting the machine.
      command: [program, "-Xinternalversion"],
      pattern: /[( ](?<version>\d+(?:\.\d+){0,2})[^\s(]{0,80}, built on/,
      pins: [".java-version"],
    }));
    return { version: version(await probe(...probes)) };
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
