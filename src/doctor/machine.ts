import { readText } from "../system/files/files.ts";
import { findExecutable } from "../system/processes/executables.ts";
import { type Check, note, ok, problem } from "./check.ts";

export const locale: Check = (env) => {
  const name = env.LC_ALL || env.LC_CTYPE || env.LANG || "C";
  const fix = 'set LANG, and LC_ALL if it is set, to a UTF-8 locale that "locale -a" lists';
  if (!/utf-?8/i.test(name)) return [note(`${name} is not UTF-8, so symbols fall back to ASCII`, fix)];
  const program = findExecutable("locale", env);
  const isMissing = program && !/utf-?8/i.test(Bun.spawnSync([program, "charmap"], { env }).stdout.toString());
  return [isMissing ? problem(`${name}, or another locale that is set, is not installed`, fix) : ok(name)];
};

export const tools: Check = (env) => {
  const found = ["git", "hg", "svn", "fossil", "jj"].filter((name) => findExecutable(name, env));
  const listed = found.length > 0 ? [ok(found.join(", "))] : [];
  return found.includes("git") ? listed : [...listed, note("git is missing, so its status is slow", "install git")];
};

export const watches: Check = (_, { root }) => {
  if (!root.git.watch || process.platform !== "linux") return [ok("Linux's file watches are not used")];
  const wanted = { max_user_watches: root.git.watch_limit, max_user_instances: 128 };
  return Object.entries(wanted).map(([key, least]) => {
    const limit = Number(readText(`/proc/sys/fs/inotify/${key}`) ?? 0);
    if (limit >= least) return ok(`Linux's limit ${key} is ${limit}, which is enough to follow large repositories`);
    return note(
      `Linux's limit ${key} is only ${limit}; past it, git looks at every file for each prompt`,
      `run "sudo sysctl fs.inotify.${key}=${least * 4}"`,
    );
  });
};
