// A build tool's wrapper is the project's script, so the version comes from the name of the archive that it would fetch.
import { flag } from "../../../config/options.ts";
import type { Context } from "../../../src/context/context.ts";
import type { Variables } from "../../../src/format/value.ts";
import { defineReader, type Reading } from "../toolchain.ts";

const GRADLE_WRAPPER = "gradle/wrapper/gradle-wrapper.properties";
const MAVEN_WRAPPER = ".mvn/wrapper/maven-wrapper.properties";
const WRAPPER_OPTIONS = { recursive: flag(false, "Look for the wrapper's properties in the folders above too") };

function wrapperProperties(context: Context, file: string, recursive: boolean): string | undefined {
  return context.read((recursive && context.findUp(file)) || file);
}

function readWrapper({ context, options, version }: Reading<typeof WRAPPER_OPTIONS>, file: string): Variables {
  const properties = wrapperProperties(context, file, options.recursive) ?? "";
  const address = /^[ \t]*distributionUrl[ \t]*[=:](.*)/m.exec(properties)?.[1] ?? "";
  const archive = address.slice(address.lastIndexOf("/") + 1);
  return { version: version({ version: /^(?:gradle|apache-maven)-(.+)-\w+\.\w/.exec(archive)?.[1] }) };
}

export const gradle = defineReader({
  options: WRAPPER_OPTIONS,
  read: (reading) => readWrapper(reading, GRADLE_WRAPPER),
});

export const maven = defineReader({
  options: WRAPPER_OPTIONS,
  triggers: { folders: [".mvn"] },
  shows: (context, { recursive }, { folders }) =>
    (recursive || folders.has(".mvn")) && wrapperProperties(context, MAVEN_WRAPPER, recursive) !== undefined,
  read: (reading) => readWrapper(reading, MAVEN_WRAPPER),
});
