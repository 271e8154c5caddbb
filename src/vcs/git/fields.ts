/** The fields of git's `-z` output, decoded one at a time so that none holds the whole in memory. */
export function* fieldsOf(output: Buffer): Generator<string> {
  for (let start = 0, end = output.indexOf(0); end >= 0; start = end + 1, end = output.indexOf(0, start)) {
    yield output.toString("utf8", start, end);
  }
}

/** Whether a name was decoded from bytes that are not UTF-8, and so may no longer name the same file. */
export function isGarbled(name: string): boolean {
  return name.includes("\ufffd") || !name.isWellFormed();
}
