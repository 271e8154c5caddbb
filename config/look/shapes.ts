import { isTable, type Table } from "../../src/system/documents/tables.ts";

/** The separator, the thin separator and the end of a chain on the left, then the same three on the right. */
const JOINS: Readonly<Record<string, readonly string[]>> = {
  round: ["\ue0b4", "\ue0b5", "\ue0b4", "\ue0b6", "\ue0b7", "\ue0b6"],
  slanted: ["\ue0bc", "\u2571", "\ue0bc", "\ue0ba", "\u2571", "\ue0ba"],
  blurred: ["", "│", "▓▒░", "", "│", "░▒▓"],
  flat: ["", "│", "", "", "│", ""],
  spaces: ["", " ", "", "", " ", ""],
};

/** The root keys, with the joins that `powerline.shape` stands for beneath those that are written. */
export function withShape(root: Table): Table {
  const { powerline, icons } = root;
  if (!isTable(powerline)) return root;
  const chosen = String(powerline.shape).toLowerCase();
  const shape = chosen === "auto" && String(icons).toLowerCase() !== "nerd" ? "blurred" : chosen;
  if (!Object.hasOwn(JOINS, shape)) return root;
  const [separator, thin_separator, end, right_separator, right_thin_separator, right_start] = JOINS[shape] ?? [];
  const joins = { separator, thin_separator, end, right_separator, right_thin_separator, right_start };
  return { ...root, powerline: { ...joins, ...(shape === "spaces" && { padding: "" }), ...powerline } };
}
