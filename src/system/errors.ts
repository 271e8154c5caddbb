export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The system's name for a failure, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | null)?.code;
}
