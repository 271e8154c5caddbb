import type { Context } from "../../../src/context/context.ts";
import { type DocumentKind, firstDocument, readDocument, textAt } from "../../../src/system/documents/documents.ts";
import { messageOf } from "../../../src/system/errors.ts";
import { resolve } from "../../../src/system/files/paths.ts";

/** A value from one of the project's files. A file that does not parse costs only that value. */
export function projectValue(
  context: Context,
  path: string,
  kind: DocumentKind,
  ...keys: string[]
): string | undefined {
  try {
    return textAt(firstDocument(readDocument(resolve(context.request.directory, path), kind), kind), ...keys);
  } catch (error) {
    context.explain(messageOf(error));
    return undefined;
  }
}
