import { flag } from "../../../config/options.ts";
import type { Context } from "../../../src/context/context.ts";
import { realPath } from "../../../src/system/files/files.ts";
import { dirname } from "../../../src/system/files/paths.ts";
import { defineReader, type Reading } from "../toolchain.ts";
import type { Found } from "../version.ts";
import { projectValue } from "./project-files.ts";

function targetFramework(context: Context, files: ReadonlySet<string>): string | undefined {
  const project = [...files].filter((name) => /\.(cs|fs|x)proj$/i.test(name)).sort()[0];
  const source = (project && context.read(project)?.replace(/<!--.*?(-->|$)/gs, "")) ?? "";
  return /<TargetFrameworks?(?:\s[^<>]*)?>([^<]+)</.exec(source)?.[1]?.trim();
}

async function sdkVersion({ context, probe }: Pick<Reading, "context" | "probe">, heuristic: boolean): Promise<Found> {
  const path = context.findUp("global.json");
  const setting = (key: string): string | undefined => path && projectValue(context, path, "json", "sdk", key);
  const pin = setting("version");
  if (heuristic && pin) return { version: pin };

  const program = context.which("dotnet");
  const watched = program ? [`${dirname(realPath(program) ?? program)}/sdk`] : [];
  // `sdk.paths` would load an SDK from the project, so only the keys that choose among installed ones are passed on.
  const sdk = {
    version: pin,
    rollForward: setting("rollForward"),
    allowPrerelease: setting("allowPrerelease") !== "false",
  };
  const staged = path ? { "global.json": JSON.stringify({ sdk }) } : undefined;
  const found = await probe(
    ...(heuristic
      ? [{ command: ["dotnet", "--list-sdks"], pattern: /^(?<version>\d\S*) \[.*(?![\s\S]*\[)/m, watched }]
      : []),
    { command: ["dotnet", "--version"], pattern: /^(?<version>\d\S*)/m, watched, staged },
  );
  return { missing: pin, ...found };
}

export const dotnet = defineReader({
  options: { heuristic: flag(true, "Show the SDK in global.json, or else the newest; false asks `dotnet --version`") },
  read: async (reading) => {
    const { context, options, listing, uses, version } = reading;
    const tfm = uses("tfm") ? targetFramework(context, listing.files) : undefined;
    context.provisional({ tfm });
    return { tfm, version: uses("version") ? version(await sdkVersion(reading, options.heuristic)) : undefined };
  },
});
