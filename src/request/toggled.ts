// PROMPT_TOGGLED holds segments' names, with spaces between them. A name that holds white space itself is written as
// "%", which starts no name, and then the name encoded as in a URL.

function decodeName(word: string): string {
  try {
    return word.startsWith("%") ? decodeURIComponent(word.slice(1)) : word;
  } catch {
    return word;
  }
}

export function parseToggled(value = ""): string[] {
  return value.match(/\S+/g)?.map(decodeName) ?? [];
}

export function spellToggled(names: readonly string[]): string {
  return names.map((name) => (/\s/.test(name) ? `%${encodeURIComponent(name)}` : name)).join(" ");
}
