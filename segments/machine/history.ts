import { format, style } from "../../config/options.ts";
import { defineSegment } from "../define.ts";

export const history = defineSegment({
  name: "history",
  about: "The number that the next command will have in the history of zsh or bash",
  options: {
    format: format("[$symbol$number]($style) ", "Its format"),
    symbol: format("!", "Its symbol"),
    style: style("dimmed", "Its style"),
  },
  variables: { number: "The number" },
  collect: ({ request: { historyNumber } }) => (historyNumber === undefined ? undefined : { number: historyNumber }),
});
