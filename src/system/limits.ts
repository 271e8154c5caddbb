export const KIB = 1024;
export const MIB = 1024 * KIB;

/** The error for input past a stated limit. Its message names the input and the limit. */
export class LimitError extends Error {
  constructor(what: string, limit: number) {
    super(`${what} is over the limit of ${limit >= MIB ? `${limit / MIB} MiB` : `${limit / KIB} KiB`}`);
  }
}
