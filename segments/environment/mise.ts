import { format, milliseconds, style, text } from "../../config/options.ts";
import type { Context } from "../../src/context/context.ts";
import { usesVariable } from "../../src/format/parse.ts";
import { fingerprint } from "../../src/system/files/files.ts";
import { MIB } from "../../src/system/limits.ts";
import { isTrusted } from "../../src/vcs/discover.ts";
import { defineSegment, detection, OFF_BY_DEFAULT } from "../define.ts";

/** The variables that keep `mise doctor` from running a project's templates, or installing anything. */
const GUARDS = { MISE_SAFE: "1", MISE_OFFLINE: "1", MISE_AUTO_INSTALL: "0", MISE_AUTO_UPDATE: "0" };

/** An older mise ignores MISE_SAFE, so it is asked first, away from the project. */
function hasSafeMode(context: Context, program: string): Promise<boolean> {
  return context.remember(`mise safe mode\0${fingerprint(program)}`, async () => {
    const answer = await context.run([program, "settings", "get", "safe"], { directory: "/", env: GUARDS });
    return answer?.stdout.trim() === "true";
  });
}

async function isHealthy(context: Context): Promise<boolean | undefined> {
  const program = context.which("mise");
  if (!program) return false;
  if (!isTrusted(context, context.physicalDirectory ?? "/") && !(await hasSafeMode(context, program))) {
    context.explain("this mise has no safe mode, so its health is checked only in trusted_paths");
    return undefined;
  }
  return (await context.run([program, "doctor"], { env: GUARDS, limit: MIB }))?.code === 0;
}

export const mise = defineSegment({
  name: "mise",
  about: "Whether `mise doctor` finds a problem",
  options: {
    format: format("on [$symbol$health]($style) ", "Its format"),
    symbol: text("mise ", "Its symbol"),
    style: style("bold purple", "Its style"),
    healthy_symbol: text("healthy", "Shown when `mise doctor` finds no problem"),
    unhealthy_symbol: text("unhealthy", "Shown when it finds a problem"),
    ...detection({ files: ["mise.toml", "mise.local.toml", ".mise.toml", ".mise.local.toml"], folders: [".mise"] }),
    timeout: milliseconds(5000, "Give up on `mise doctor` after this long"),
    disabled: OFF_BY_DEFAULT,
  },
  variables: { health: "`healthy_symbol` or `unhealthy_symbol`" },
  triggers: {},
  collect: async (context, options) => {
    if (!(await context.detects(options))) return undefined;
    const healthy = usesVariable(options.format, "health") ? await isHealthy(context) : undefined;
    return healthy === undefined ? {} : { health: healthy ? options.healthy_symbol : options.unhealthy_symbol };
  },
});
