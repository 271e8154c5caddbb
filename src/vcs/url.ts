/** A part of a repository's URL as people read it. One that is not rightly encoded stays as it is. */
export function decodeUrlPart(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
