import type { Context } from "../../context/context.ts";
import type { Checkout } from "../discover.ts";
import { locateOperation, logAsEdited, logAsRecorded } from "./run.ts";

/** What the working-copy change holds. */
export interface Edits {
  described: boolean;
  hidden: boolean;
  immutable: boolean;
  /** True when the change, or a mutable ancestor, has conflicts. */
  conflicted: boolean;
  linesAdded: number;
  linesDeleted: number;
  /** How each changed file changed: added, copied, removed, modified or renamed. */
  files: string[];
  /** False when edits since jj's last snapshot could not be looked at. */
  isCurrent: boolean;
}

const FIELDS = [
  "self.description().len() > 0",
  "self.hidden()",
  "self.immutable()",
  "self.conflict()",
  "self.diff().stat().total_added()",
  "self.diff().stat().total_removed()",
  'self.diff().files().map(|file| file.status()).join(",")',
];
const QUERY = [
  "--revisions=@ | latest(mutable() & ::@ & conflicts(), 1)",
  `--template=if(self.current_working_copy(), ${FIELDS.map((field) => `(${field}) ++ " "`).join(" ++ ")}, "conflict")`,
];

async function askJj(context: Context, checkout: Checkout): Promise<Edits> {
  const current = await logAsEdited(context, checkout, QUERY);
  const fields = (current ?? (await logAsRecorded(context, checkout, QUERY))).split(" ");
  const [described, hidden, immutable, conflicted, added, deleted, files = "", earlier] = fields;
  if (fields.length !== FIELDS.length + 1) throw new Error("the output of jj log is not understood");
  return {
    described: described === "true",
    hidden: hidden === "true",
    immutable: immutable === "true",
    conflicted: conflicted === "true" || earlier === "conflict",
    linesAdded: Number(added),
    linesDeleted: Number(deleted),
    files: files.split(","),
    isCurrent: current !== undefined,
  };
}

export async function readEdits(context: Context, checkout: Checkout): Promise<Edits> {
  locateOperation(context, checkout);
  const edits = await context.shared(`jj edits ${checkout.root}`, (own) => askJj(own, checkout));
  if (!edits.isCurrent) {
    context.explain(
      "as of jj's last snapshot: jj is old, or the repository has a config and is not in `trusted_paths`, or is another user's",
    );
  }
  return edits;
}
