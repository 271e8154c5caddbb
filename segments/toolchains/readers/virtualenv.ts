// A Python virtual environment, from its pyvenv.cfg.
import type { Context } from "../../../src/context/context.ts";
import { basename, dirname, resolve } from "../../../src/system/files/paths.ts";

function venvSetting(context: Context, venv: string, key: string): string | undefined {
  return new RegExp(`^${key} *=(.*)`, "m").exec(context.read(`${venv}/pyvenv.cfg`) ?? "")?.[1]?.trim();
}

export function virtualenvName(context: Context, genericNames: readonly string[]): string | undefined {
  if (!context.env.VIRTUAL_ENV) return undefined;
  const venv = resolve(context.request.directory, context.env.VIRTUAL_ENV);
  const prompt = venvSetting(context, venv, "prompt")
    ?.replace(/^(["'])(.*)\1$/, "$2")
    .trim()
    .replace(/^\((.*)\)$/, "$1");
  const name = prompt || basename(venv);
  return genericNames.includes(name) ? basename(dirname(venv)) : name;
}

export function recordedVersion(context: Context, venv: string): string | undefined {
  return /^\d+\.\d+(\.\d+)?/.exec(venvSetting(context, venv, "version(?:_info)?") ?? "")?.[0];
}
