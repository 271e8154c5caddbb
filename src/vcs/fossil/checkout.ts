import { resolve } from "../../system/files/paths.ts";
import type { Checkout } from "../discover.ts";
import { readDatabase } from "../sqlite.ts";

export interface FossilCheckout extends Checkout {
  /** The path of the repository file. */
  repository: string;
  /** The row, in the repository file, of the check-in that is checked out. */
  row: number;
  /** The check-in's hash; undefined in a checkout made by Fossil before 2.8. */
  hash: string | undefined;
}

const BRANCH = `SELECT value FROM tagxref WHERE tagtype > 0
  AND tagid = (SELECT tagid FROM tag WHERE tagname = 'branch')
  AND rid = coalesce((SELECT rid FROM blob WHERE uuid = ?1), CASE WHEN ?1 IS NULL THEN ?2 END)`;

export function readCheckout(checkout: Checkout): FossilCheckout {
  return readDatabase(checkout.marker, ["vvar"], (database) => {
    const query = database.query<{ value: string }, [string]>("SELECT value FROM vvar WHERE name = ?");
    const [repository, row, hash] = ["repository", "checkout", "checkout-hash"].map((name) => query.get(name)?.value);
    if (!repository) throw new Error("it names no repository");
    return { ...checkout, repository: resolve(checkout.root, repository), row: Number(row ?? 0), hash };
  });
}

/** Reads the check-in's branch. It goes by the hash where there is one, since a new clone has other row numbers. */
export function readBranch({ repository, row, hash }: FossilCheckout): string {
  if (row === 0) return "trunk"; // Nothing is checked out yet.
  return readDatabase(repository, ["tag", "tagxref", "blob"], (database) => {
    const found = database.query<{ value: string }, [string | null, number]>(BRANCH).get(hash ?? null, row);
    if (!found) throw new Error("it has no branch for the check-in that is checked out");
    return String(found.value);
  });
}
