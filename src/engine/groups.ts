/** The names in a root format that stand for the segments that a config turns on without placing them. */
export const EXTRAS: readonly string[] = ["extras", "left_extras"];
