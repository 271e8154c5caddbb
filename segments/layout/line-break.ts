import { NEWLINE } from "../../src/format/span.ts";
import { fromSpans } from "../../src/format/value.ts";
import { defineSegment } from "../define.ts";

export const lineBreak = defineSegment({
  name: "line_break",
  role: "layout",
  about: "Starts a new line",
  options: {},
  variables: {},
  dependsOn: "files",
  collect: () => ({ format: "$newline", newline: fromSpans([NEWLINE]) }),
});
