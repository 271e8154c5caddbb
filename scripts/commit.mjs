// Which commit the sources are. A packed file has no repository, so a checkout leaves the answer in a file for it.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const SOURCES = ["config", "segments", "src"];
const NOTE = "commit.json";

/** Asks the checkout's own repository, and never one that encloses it or that the environment names. */
function askGit(root, ...args) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_")));
  const own = ["--no-optional-locks", "--git-dir=.git", "--work-tree=."];
  const { status, stdout } = spawnSync("git", [...own, ...args], { cwd: root, env, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

function checkedOutCommit(root) {
  const commit = askGit(root, "rev-parse", "--verify", "HEAD")?.slice(0, 7);
  return commit && (askGit(root, "status", "--porcelain", "--", ...SOURCES) ? `${commit}-dirty` : commit);
}

function digestOfSources(root) {
  const hash = createHash("sha256");
  const add = (folder) => {
    const entries = readdirSync(join(root, folder), { withFileTypes: true }).filter(({ name }) => name[0] !== ".");
    for (const entry of entries.sort((one, other) => (one.name < other.name ? -1 : 1))) {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) add(path);
      else hash.update(`${path}\0`).update(readFileSync(join(root, path)));
    }
  };
  SOURCES.forEach(add);
  return hash.digest("hex");
}

/** npm may pack without running a script, so the note can be stale. Its digest then differs from the sources'. */
export function noteCommit(root) {
  const commit = checkedOutCommit(root);
  if (commit) writeFileSync(join(root, NOTE), JSON.stringify({ commit, digest: digestOfSources(root) }));
}

function notedCommit(root) {
  if (!existsSync(join(root, NOTE))) return undefined;
  const { commit, digest } = JSON.parse(readFileSync(join(root, NOTE), "utf8"));
  return digest === digestOfSources(root) ? commit : undefined;
}

/** Its short name, with "-dirty" if the sources were edited, or undefined where that is not known. */
export function commitOf(root) {
  return checkedOutCommit(root) ?? notedCommit(root);
}
