/** Whether one of the globs matches a name. It is not a path, so `*` matches a slash too. */
export function matchesAny(globs: readonly string[], name: string | undefined): boolean {
  const flat = (text: string): string => text.replaceAll("/", "\u2215");
  return name !== undefined && globs.some((glob) => new Bun.Glob(flat(glob)).match(flat(name)));
}
