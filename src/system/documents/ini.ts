/** Keys, in lower case, by section; those before any section are under "". */
export type Ini = Record<string, Record<string, string>>;

/** Parses INI as Python's configparser does for the AWS and gcloud tools and setup.cfg, but skips what that rejects. */
export function parseIni(text: string): Ini {
  const sections: Ini = Object.create(null);
  let name = "";
  let last: { key: string; indent: number } | undefined;
  for (const written of text.split("\n")) {
    const line = written.trim();
    if (line === "" || line.startsWith("#") || line.startsWith(";")) continue;
    const indent = written.length - written.trimStart().length;
    const isContinuation = last !== undefined && indent > last.indent;
    const isHeader = !isContinuation && line.startsWith("[") && line.includes("]");
    if (isHeader) name = line.slice(1, line.indexOf("]")).trim();
    const section = sections[name] ?? Object.create(null);
    sections[name] = section;
    // A line indented under a key belongs to its value, even one that looks like `region = …`.
    if (last && isContinuation) section[last.key] += section[last.key] ? `\n${line}` : line;
    else {
      const separator = isHeader ? -1 : line.search(/[=:]/);
      last = separator > 0 ? { key: line.slice(0, separator).trim().toLowerCase(), indent } : undefined;
      if (last) section[last.key] = line.slice(separator + 1).trim();
    }
  }
  return sections;
}
