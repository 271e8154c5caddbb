// direnv's verdicts, from the files in which it records them: a process for each prompt would cost far more.
import type { Context } from "../../src/context/context.ts";
import { listAt, readDocument, valueAt } from "../../src/system/documents/documents.ts";
import { xdgFolder } from "../../src/system/environment.ts";
import { isFile, readBytes } from "../../src/system/files/files.ts";
import { ancestors, expandHome, join, resolve } from "../../src/system/files/paths.ts";

type Permission = "allowed" | "not_allowed" | "denied";

export interface DirenvState {
  path: string;
  permission: Permission;
  loaded: boolean;
}

function readSettings({ env, request }: Context): unknown {
  const base = xdgFolder(env, "CONFIG");
  const folder = env.DIRENV_CONFIG || (base && join(base, "direnv"));
  const paths = folder ? ["direnv.toml", "config.toml"].map((name) => resolve(request.directory, folder, name)) : [];
  const path = paths.find(isFile);
  return path && readDocument(path, "toml");
}

function isWhitelisted(path: string, settings: unknown, home: string | undefined): boolean {
  const listed = (key: string): string[] =>
    listAt(settings, "whitelist", key).map((entry) => expandHome(String(entry), home));
  return (
    listed("prefix").some((prefix) => path.startsWith(prefix)) ||
    listed("exact").some((entry) => entry === path || join(entry, ".envrc") === path)
  );
}

function permissionOf(context: Context, path: string, settings: unknown): Permission {
  const data = xdgFolder(context.env, "DATA");
  const isRecorded = (verdict: string, content: Buffer | string): boolean => {
    const hash = new Bun.CryptoHasher("sha256").update(`${path}\n`).update(content).digest("hex");
    return data !== undefined && isFile(join(data, "direnv", verdict, hash));
  };
  if (isRecorded("deny", "")) return "denied";
  const content = readBytes(path);
  const allowed = content && (isRecorded("allow", content) || isWhitelisted(path, settings, context.home));
  return allowed ? "allowed" : "not_allowed";
}

export function direnvState(context: Context): DirenvState | undefined {
  const settings = readSettings(context);
  const takesDotenv = (valueAt(settings, "global", "load_dotenv") ?? valueAt(settings, "load_dotenv")) === true;
  const names = takesDotenv ? [".envrc", ".env"] : [".envrc"];
  const path = ancestors(context.request.directory)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(isFile);
  if (!path) return undefined;
  const permission = permissionOf(context, path, settings);
  // direnv sets DIRENV_FILE for a file that it refused, too.
  return { path, permission, loaded: context.env.DIRENV_FILE === path && permission === "allowed" };
}
