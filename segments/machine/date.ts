import { LOOK_SYMBOL } from "../../config/layout-options.ts";
import { format, style, text } from "../../config/options.ts";
import { defineSegment } from "../define.ts";
import { formatNow, formatParts } from "./clock.ts";
import { describeParts, type Parts, UTC_TIME_OFFSET } from "./clock-options.ts";

const DATE_PARTS: Parts = {
  weekday: ["%a", "The day of the week, as `Mon`"],
  weekday_name: ["%A", "The day of the week in full"],
  day: ["%-d", "The day of the month"],
  month: ["%b", "The month, as `Mar`"],
  month_name: ["%B", "The month in full"],
  month_number: ["%m", "The month, from 01 to 12"],
  year: ["%Y", "The year"],
};

export const date = defineSegment({
  name: "date",
  about: "Today's date",
  options: {
    format: format("[$date]($style) ", "Its format"),
    symbol: LOOK_SYMBOL,
    style: style("blue", "Its style"),
    date_format: text("%a %-d %b", "A strftime pattern"),
    utc_time_offset: UTC_TIME_OFFSET,
  },
  variables: { date: "The date", ...describeParts(DATE_PARTS) },
  collect: (context, options) => ({
    date: formatNow(context, options.date_format, options.utc_time_offset),
    ...formatParts(context, DATE_PARTS, options.format, options.utc_time_offset),
  }),
});
