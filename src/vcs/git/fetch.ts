import type { Context } from "../../context/context.ts";
import { readFolder } from "../../system/files/files.ts";
import { NO_QUESTIONS, type Syncer } from "../sync.ts";
import { locateRepository } from "./locate.ts";
import { readBranch } from "./refs.ts";
import type { Repository } from "./repository.ts";
import { runGit } from "./run.ts";
import { readSettings } from "./settings.ts";
import { readTracking } from "./tracking.ts";

/**
 * The config keys that name a program, allow one to be named, or make git write to a file of the repository's choosing.
 */
const COMMAND_KEY = new RegExp(
  `^(${[
    "core\\.(sshcommand|gitproxy|askpass|fsmonitor|hookspath|alternaterefscommand)",
    "(credential|protocol|hook|filter)\\..*",
    "remote\\..*\\.(uploadpack|receivepack|vcs)",
    "diff\\.(external|.*\\.(command|textconv))",
    "gc\\.recentobjectshook",
    "http\\.(.*\\.)?(cookiefile|savecookies)",
    "fetch\\.bundleuri",
    "alias\\.remote-.*",
  ].join("|")})$`,
  "s",
);
/** Matches an address whose transport is not built in, for which git would run a `git-remote-*` program. */
const HELPER_ADDRESS = /^(?:[\w+.-]*::|(?!(?:https?|ssh|git|file|git\+ssh|ssh\+git):)[\w+.-]+:\/\/)/;

function repositoryOf(context: Context): Repository {
  const { repository, fault } = locateRepository(context);
  if (!repository) throw new Error(fault ?? "the repository is gone");
  return repository;
}

function namesCommand([key, value]: readonly [string, string]): boolean {
  const address = /^url\.(.*)\.insteadof$/s.exec(key)?.[1] ?? (/^remote\..*\.url$/s.test(key) ? value : "");
  return COMMAND_KEY.test(key) || HELPER_ADDRESS.test(address);
}

async function definedCommand(context: Context): Promise<string | undefined> {
  const repository = repositoryOf(context);
  const key = (await readSettings(context, repository)).value.own.find(namesCommand)?.[0];
  // The middle of a key may be an address with a password.
  if (key) return key.replace(/\..*\./s, ".*.");
  const hook = readFolder(`${repository.commonDir}/hooks`)?.find(({ name }) => !name.endsWith(".sample"));
  return hook && `the hook ${hook.name}`;
}

async function sync(context: Context): Promise<void> {
  const repository = repositoryOf(context);
  const { all, own } = (await readSettings(context, repository)).value;
  const ref = await readBranch(context, repository);
  const { upstream, push } = ref ? await readTracking(context, repository, ref) : {};
  const names = new Set([upstream?.remote ?? "origin", push?.remote ?? ""]);
  // An empty URL cancels those before it, and git would then use the remote's name as its URL.
  const remotes = [...names].filter((name) => all.get(`remote.${name}.url`));
  for (const remote of remotes) {
    // Git would prefer the group, whose members it passes on as arguments.
    if (all.has(`remotes.${remote}`)) throw new Error("skipped, since a group of remotes has the remote's name");
    const refspecs = own.filter(([key]) => key === `remote.${remote}.fetch`).map(([, refspec]) => refspec);
    if (refspecs.some((refspec) => /:(?!refs\/remotes\/)/.test(refspec))) {
      throw new Error("skipped, since fetching from this remote would change local refs");
    }
    // FETCH_HEAD is left alone for the sake of a `git pull` at the same moment.
    const flags = ["--quiet", "--no-write-fetch-head", "--no-auto-gc", "--no-recurse-submodules", "--no-prune-tags"];
    await runGit(context, repository, ["fetch", ...flags, "--", remote], {
      storesObjects: true,
      overrides: new Map([["credential.interactive", "false"]]),
      env: { ...NO_QUESTIONS, GIT_ALLOW_PROTOCOL: context.env.GIT_ALLOW_PROTOCOL },
    });
  }
}

/** Fetches the remotes that the current branch pulls from and pushes to. */
export const gitSyncer: Syncer<void> = { definedCommand, sync };
