/** Keys by section; those before any section are under "". */
export type Ini = Record<string, Record<string, string>>;

export function parseIni(text: string): Ini {
  const sections: Ini = Object.create(null);
  let name = "";
  for (const line of text.split("\n").map((each) => each.trim())) {
    if (line.startsWith("#") || line.startsWith(";")) continue;
    const isHeader = line.startsWith("[") && line.includes("]");
    if (isHeader) name = line.slice(1, line.indexOf("]")).trim();
    const section = sections[name] ?? Object.create(null);
    sections[name] = section;
    const separator = isHeader ? -1 : line.search(/[=:]/);
    if (separator > 0) section[line.slice(0, separator).trim()] = line.slice(separator + 1).trim();
  }
  return sections;
}
