import { flag, text } from "../../../config/options.ts";
import type { Context } from "../../../src/engine/context.ts";
import { defineReader } from "../toolchain.ts";

const GRADLE_WRAPPER = "gradle/wrapper/gradle-wrapper.properties";
const MAVEN_WRAPPER = ".mvn/wrapper/maven-wrapper.properties";
const WRAPPER_OPTIONS = { recursive: flag(false, "Look for the wrapper's properties in the folders above too") };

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

function wrapperProperties(context: Context, file: string, recursive: boolean): string | undefined {
  return context.read((recursive && context.findUp(file)) || file);
}

/** The wrapper is the project's script, so the version comes from the name of the archive that it would fetch. */
function wrappedVersion(properties: string | undefined): string | undefined {
  const address = /^[ \t]*distributionUrl[ \t]*[=:](.*)/m.exec(properties ?? "")?.[1] ?? "";
  return /^(?:gradle|apache-maven)-(.+)-\w+\.\w/.exec(address.slice(address.lastIndexOf("/") + 1))?.[1];
}

export const gradle = defineReader({
  options: WRAPPER_OPTIONS,
  read: ({ context, options, version }) => ({
    version: version({ version: wrappedVersion(wrapperProperties(context, GRADLE_WRAPPER, options.recursive)) }),
  }),
});

export const maven = defineReader({
  options: WRAPPER_OPTIONS,
  signs: { folders: [".mvn"] },
  shows: (context, { recursive }, { folders }) =>
    (recursive || folders.has(".mvn")) && wrapperProperties(context, MAVEN_WRAPPER, recursive) !== undefined,
  read: ({ context, options, version }) => ({
    version: version({ version: wrappedVersion(wrapperProperties(context, MAVEN_WRAPPER, options.recursive)) }),
  }),
});
