import type { Request } from "../../../src/request/request.ts";
import type { Workshop } from "../../segments/toolchains/support.ts";

/** Where a segment has something to show. */
export interface Place {
  files?: Record<string, string>;
  env?: Record<string, string>;
  /** A script for the machine's real tools, which the prompt may then use too. */
  script?: string;
  build?: (box: Workshop) => unknown;
  request?: Partial<Request>;
  /** The current folder stands for the root of a Linux system. */
  isMachine?: boolean;
  /** What comes from this machine, or from chance, and so is compared by its shape. */
  varies?: RegExp;
  /** Keys for the example's last table. */
  keys?: string;
}

export type Places = Record<string, Place>;
