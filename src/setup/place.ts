// Where a start-up file can count on finding this executable, which depends on how it came to this machine.
import { type Environment, homeFolder } from "../system/environment.ts";
import { isFile, isWritable, realPath } from "../system/files/files.ts";
import { basename, dirname, join } from "../system/files/paths.ts";
import { findExecutable } from "../system/processes/executables.ts";
import { installDownload, keepSpare, linkManual, ownPaths } from "./self-install.ts";

export interface Place {
  path: string;
  /** Other paths that start the same executable, and last as long. */
  aliases: string[];
  /** The folder that holds man1/prompt.1, where that is known. */
  manuals?: string;
  /** What has to be written before `path` works. */
  install?: { what: string; run: (manPage: string) => void };
}

/** Matches a release's file under its original name, or any file in a Downloads folder. */
const DOWNLOADED = /\/prompt-(linux|darwin)-[^/]*$|\/Downloads\/[^/]+$/;
/** Matches a path inside one version of Node (nvm, fnm, asdf, mise, nodenv), or a cache of npx or pnpm. */
const SHORT_LIVED = /\d+\.\d+\.\d+[^/]*\/(installation\/)?lib\/node_modules\/|\/_npx\/|\/\.pnpm\//;

/** The main npm package's launcher, if the executable belongs to a platform's package inside or beside that one. */
function npmLauncher(executable: string): string | undefined {
  const modules = /^(.*\/node_modules)\/prompt-shell-[^/]+\/bin\/prompt$/.exec(executable)?.[1];
  if (!modules) return undefined;
  const main = basename(dirname(modules)) === "prompt-shell" ? dirname(modules) : join(modules, "prompt-shell");
  return [join(main, "bin/prompt")].find(isFile);
}

/** npm 12 no longer links a package's manual page. */
function missingManual(executable: string, manuals: string): Place["install"] {
  const folder = /^.*?\/lib\/node_modules\/[^/]+/.exec(executable)?.[0];
  const page = folder && [`${folder}/prompt.1`, `${folder}/dist/prompt.1`].find(isFile);
  const link = join(manuals, "man1/prompt.1");
  if (!page || isFile(link)) return undefined;
  return { what: `${link}, a link to the manual page`, run: () => linkManual(page, link) };
}

function asInstalled(executable: string): Place {
  const prefix = /^(.*?)\/lib\/node_modules\//.exec(executable)?.[1];
  const manuals = prefix && `${prefix}/share/man`;
  return {
    path: npmLauncher(executable) ?? executable,
    aliases: [executable],
    manuals,
    install: prefix && manuals && isWritable(prefix) ? missingManual(executable, manuals) : undefined,
  };
}

export function placeFor(env: Environment): Place {
  const executable = realPath(process.execPath) ?? process.execPath;
  const home = realPath(homeFolder(env) ?? "/") ?? "/";
  const own = ownPaths(home);
  const { manuals } = own;
  if (executable === realPath(own.spare)) return { path: own.launcher, aliases: [], manuals };
  if (executable === realPath(own.command)) {
    return { path: own.command, aliases: [], manuals, install: missingManual(executable, manuals) };
  }
  if (SHORT_LIVED.test(executable)) {
    const what = `${own.launcher}, with a spare copy for when this version of Node is removed`;
    return {
      path: own.launcher,
      aliases: [],
      manuals,
      install: { what, run: (page) => keepSpare(executable, own, page) },
    };
  }
  // Someone who has linked it onto PATH has installed it already.
  if (DOWNLOADED.test(executable) && realPath(findExecutable("prompt", env) ?? "/") !== executable) {
    const what = `${own.command} and its manual page; the downloaded file is then not needed`;
    return {
      path: own.command,
      aliases: [],
      manuals,
      install: { what, run: (page) => installDownload(executable, own, page) },
    };
  }
  return asInstalled(executable);
}
