/** Lines of `KEY=value`, as in os-release and uevent files. Quotes are taken off. */
export function parseAssignments(text: string): Readonly<Record<string, string | undefined>> {
  const lines = text.matchAll(/^(\w+)=(.*)$/gm);
  return Object.fromEntries(
    Array.from(lines, ([, key, value]) => [key, value?.trim().replace(/^(["'])(.*)\1$/, "$2")]),
  );
}
