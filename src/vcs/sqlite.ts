import { constants, Database } from "bun:sqlite";
import { messageOf } from "../system/errors.ts";
import { isFile, linkStat } from "../system/files/files.ts";
import { pathBytes } from "../system/files/path-bytes.ts";

const ORDINARY_TABLE = /^CREATE TABLE\b/i;
/** How `table_xinfo` marks a column that is computed when read. */
const GENERATED = 2;

function open(path: string): Database {
  if (!isFile(path)) throw new Error("no such file");
  const [log, ...others] = ["wal", "shm", "journal"].map((suffix) => linkStat(`${path}-${suffix}`));
  if ([log, ...others].some((file) => file && !file.isFile())) throw new Error("its journal is not a file");
  // An immutable database is read with no lock and no side file, but without the changes in a write-ahead log.
  const mode = log?.size ? "mode=ro" : "immutable=1";
  const escaped = pathBytes(path)
    .toString("hex")
    .replace(/../g, (byte) => (byte === "2f" ? "/" : `%${byte}`));
  const uri = `file:${escaped}?${mode}`;
  return new Database(uri, constants.SQLITE_OPEN_READONLY | constants.SQLITE_OPEN_URI);
}

/**
 * Throws unless a table is plain. A view or a computed column is untrusted code, and one that never ended would stall
 * the prompt.
 */
function requirePlainTable(database: Database, table: string): void {
  const definitions = database
    .query<{ sql: string }, [string]>("SELECT sql FROM sqlite_master WHERE name = ? COLLATE NOCASE")
    .all(table);
  const isPlain = definitions.length > 0 && definitions.every(({ sql }) => ORDINARY_TABLE.test(sql));
  if (!isPlain) throw new Error(`no table named ${table}`);
  const columns = database.query<{ hidden: number }, []>(`PRAGMA table_xinfo(${table})`).all();
  if (columns.some(({ hidden }) => hidden === GENERATED)) throw new Error(`${table} has a computed column`);
}

/** Reads these tables of a SQLite file. An error names the file. */
export function readDatabase<T>(path: string, tables: readonly string[], read: (database: Database) => T): T {
  let database: Database | undefined;
  try {
    database = open(path);
    for (const table of tables) requirePlainTable(database, table);
    return read(database);
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`);
  } finally {
    database?.close();
  }
}
