/** One word for any POSIX shell, which reads nothing between single quotes. */
export function quoteForSh(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
