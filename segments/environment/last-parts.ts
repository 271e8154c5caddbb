/** The last `count` parts of an environment named by its path; all of it for 0. */
export function lastParts(path: string, count: number): string {
  const parts = path.split("/").filter(Boolean);
  return count > 0 && parts.length > count ? parts.slice(-count).join("/") : path;
}
