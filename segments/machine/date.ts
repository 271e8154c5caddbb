import { format, style, text } from "../../config/options.ts";
import { defineSegment } from "../define.ts";
import { formatNow } from "./clock.ts";
import { UTC_TIME_OFFSET } from "./clock-options.ts";

export const date = defineSegment({
  name: "date",
  about: "Today's date",
  options: {
    format: format("[$date]($style) ", "Its format"),
    style: style("blue", "Its style"),
    date_format: text("%a %-d %b", "A strftime pattern"),
    utc_time_offset: UTC_TIME_OFFSET,
  },
  variables: { date: "The date" },
  collect: (context, { date_format, utc_time_offset }) => ({
    date: formatNow(context, date_format, utc_time_offset),
  }),
});
