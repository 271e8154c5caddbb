/** The system that a reader looks at. */
export interface Machine {
  /** What stands before /proc, /sys and /etc. */
  root: string;
  platform: NodeJS.Platform;
}

export const THIS_MACHINE: Machine = { root: "", platform: process.platform };
