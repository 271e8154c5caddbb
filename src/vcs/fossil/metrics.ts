import { Database } from "bun:sqlite";
import { symlinkSync } from "node:fs";
import type { Context } from "../../context/context.ts";
import { linkStat } from "../../system/files/files.ts";
import { isOurs } from "../../system/files/own-files.ts";
import { join } from "../../system/files/paths.ts";
import { isTrusted } from "../discover.ts";
import { withScratchFolder } from "../scratch.ts";
import { readDatabase } from "../sqlite.ts";
import { runTool } from "../tool.ts";
import type { FossilCheckout } from "./checkout.ts";

export interface FossilMetrics {
  added: number;
  deleted: number;
}

type Row = (string | number | null)[];

/** In the stand-in checkout, the link to the real one. */
const TREE = "tree";
const FILE_COLUMNS = "id, vid, chnged, deleted, isexe, islink, rid, mrid, mtime";
const VARIABLES = "SELECT name, value FROM vvar WHERE name IN ('checkout', 'checkout-hash', 'fingerprint')";
const FILES = `SELECT ${FILE_COLUMNS}, '${TREE}/' || pathname, '${TREE}/' || origname FROM vfile
  WHERE id > ? ORDER BY id LIMIT 500`;
const SCHEMA = `
  PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
  CREATE TABLE vvar(name TEXT PRIMARY KEY, value);
  CREATE TABLE vfile(${FILE_COLUMNS.replace("id", "id INTEGER PRIMARY KEY")}, pathname TEXT, origname TEXT, mhash TEXT);
  CREATE TABLE vmerge(id INTEGER, merge INTEGER, mhash TEXT);`;

/**
 * Throws if the repository has scripts. They can run before any command, and Fossil has no switch that turns them off.
 */
function refuseScripts({ repository }: FossilCheckout): void {
  // Fossil would roll the journal back, and then see other settings than those read here.
  if (linkStat(`${repository}-journal`)?.size) throw new Error(`${repository} is being written`);
  const script = readDatabase(repository, ["config"], (database) =>
    database
      .query<{ name: string }, []>("SELECT name FROM config WHERE name IN ('th1-setup', 'tcl-setup') AND value <> ''")
      .get(),
  );
  if (script) throw new Error(`the repository has a ${script.name} script, and is not in trusted_paths`);
}

/**
 * `fossil diff` writes what it finds into the checkout's database, so it gets a checkout of its own, which reaches the
 * real files through a link. That one has no `.fossil-settings` either.
 */
async function makeStandIn(context: Context, checkout: FossilCheckout, folder: string): Promise<void> {
  const select = (query: string, ...values: Row): Row[] =>
    readDatabase(checkout.marker, ["vvar", "vfile"], (database) => database.query(query).values(...values) as Row[]);
  symlinkSync(checkout.root, join(folder, TREE));
  const standIn = new Database(join(folder, ".fslckout"));
  try {
    standIn.run(`${SCHEMA} BEGIN`);
    const addVariable = standIn.query("INSERT INTO vvar VALUES (?, ?)");
    const addFile = standIn.query("INSERT INTO vfile VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, NULL)");
    for (const row of [...select(VARIABLES), ["repository", checkout.repository]]) addVariable.run(...row);
    for (let page = select(FILES, 0); page.length > 0; page = select(FILES, page.at(-1)?.[0] ?? null)) {
      for (const row of page) addFile.run(...row);
      // A large checkout must not hold up the prompt.
      await new Promise(setImmediate);
      await context.admit();
    }
    standIn.run("COMMIT");
  } finally {
    standIn.close();
  }
}

export function readMetrics(context: Context, checkout: FossilCheckout): Promise<FossilMetrics> {
  return withScratchFolder(context, async (folder) => {
    if (!isTrusted(context, checkout.root)) refuseScripts(checkout);
    await makeStandIn(context, checkout, folder);
    // Fossil needs a home to make its settings file in, which must not be root's file in a user's home.
    const home = context.env.FOSSIL_HOME || context.home;
    const env = home && isOurs(home) ? {} : { FOSSIL_HOME: folder };
    const output = await runTool(context, ["fossil", "diff", "--internal", "--numstat"], { directory: folder, env });
    const metrics = { added: 0, deleted: 0 };
    for (const [, added, deleted] of output.matchAll(new RegExp(`^ *(\\d+) +(\\d+) ${TREE}/`, "gm"))) {
      metrics.added += Number(added);
      metrics.deleted += Number(deleted);
    }
    return metrics;
  });
}
