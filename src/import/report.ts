import { say } from "../console/say.ts";
import type { Request } from "../request/request.ts";
import { type P10kImport, saveImport } from "./p10k.ts";

/** Writes the import, and tells the user where it is and what it lacks. */
export function saveAndReport(imported: P10kImport, request: Request): void {
  const { path, backup } = saveImport(imported, request);
  say(
    `Imported ${[imported.source, ...imported.others].join(" and ")} as ${path}, which extends the preset ${imported.preset}.`,
  );
  if (backup) say(`Your old config is kept as ${backup}.`);
  if (imported.losses.length > 0) say("Not carried over:");
  for (const loss of imported.losses) say(loss, "- ");
}
