import type { Environment } from "../../src/system/environment.ts";
import { readText } from "../../src/system/files/files.ts";
import { isWithin } from "../../src/system/files/paths.ts";
import { accountInDirectory } from "../../src/system/identity.ts";
import { MIB } from "../../src/system/limits.ts";
import type { Machine } from "../machine/readers/machine.ts";
import type { Bookmark } from "./bookmarks.ts";

/** The accounts of services have homes such as /bin and /var/www, which nobody thinks of as `~bin`. */
const NO_LOGIN = /\/(nologin|false|true|sync|halt|shutdown)$/;

/** The homes of people that hold the path, each as `~name`. */
export function homesHolding(path: string, { root, platform }: Machine, env: Environment): Bookmark[] {
  // macOS keeps its people in a directory service, and their homes in one folder.
  const [onMac, owner] = (platform === "darwin" && /^\/Users\/(?!Shared(?:\/|$))([^/]+)/.exec(path)) || [];
  if (onMac) return [{ folder: onMac, label: `~${owner}` }];
  const listed = homesAmong(readText(`${root}/etc/passwd`, 64 * MIB) ?? "", path);
  // A directory service is asked only for the name that the folder suggests.
  const [, guess] = (listed.length === 0 && /^\/home\/(\w[^/]*)/.exec(path)) || [];
  return guess ? homesAmong(accountInDirectory(guess, env, root) ?? "", path) : listed;
}

function homesAmong(accounts: string, path: string): Bookmark[] {
  return accounts.split("\n").flatMap((line) => {
    const [name = "", , , , , home = "", shell = ""] = line.split(":");
    const folder = home.replace(/\/+$/, "");
    const holds = /^\w/.test(name) && folder.startsWith("/") && isWithin(path, folder) && !NO_LOGIN.test(shell);
    return holds ? [{ folder, label: `~${name}` }] : [];
  });
}
