import { expect, test } from "bun:test";
import { Sandbox } from "../../support/sandbox.ts";

const now = Date.UTC(2024, 6, 4, 15, 6, 7, 80);
const time = (options: string) => new Sandbox(`[time]\ndisabled = false\n${options}`);

test.each([
  ["", "at 15:06:07 "],
  ["use_12hr = true", "at 3:06:07 PM "],
  ['use_12hr = true\ntime_format = "[%R]"', "at [15:06] "],
  ['utc_time_offset = "-5"', "at 10:06:07 "],
  ['utc_time_offset = "+9.5"', "at 00:36:07 "],
  ["utc_time_offset = 5.75", "at 20:51:07 "],
  ['utc_time_offset = "Europe/Berlin"', "at 17:06:07 "],
  ['utc_time_offset = "Nowhere/Land"', "at 15:06:07 "],
  ['time_range = "10:00:00-16:00:00"', "at 15:06:07 "],
  ['time_range = "10:00-15:06"', ""],
  ['time_range = "15:06:07-"', "at 15:06:07 "],
  ['time_range = "-12:00:00"', ""],
  ['time_range = "22:00:00-16:00:00"', "at 15:06:07 "],
  ['time_range = "22:00:00-06:00:00"', ""],
  ['time_range = "15-16"\nutc_time_offset = "3"', "at 18:06:07 "],
])("time with %j", async (options, expected) => {
  expect(await time(options).render("$time", { now, env: { TZ: "UTC" } })).toBe(expected);
});

test("time is off by default", async () => {
  expect(await new Sandbox().render("$time")).toBe("");
});

test("the zone is that of each request", async () => {
  const box = time("");
  expect(await box.render("$time", { now, env: { TZ: "Asia/Tokyo" } })).toBe("at 00:06:07 ");
  expect(await box.render("$time", { now, env: { TZ: ":America/Chicago" } })).toBe("at 10:06:07 ");
  expect(await box.render("$time", { now, env: { TZ: "" } })).toBe("at 15:06:07 ");
  expect(await box.render("$time", { now, env: { TZ: "Asia/Tokyo", TZDIR: box.home } })).toBe("at 00:06:07 ");
});

test.each([
  ['utc_time_offset = "24"', "hours between -24 and 24"],
  ['time_range = "9am-5pm"', "a range of times"],
])("%j is reported", async (options, message) => {
  await expect(time(options).render("$time")).rejects.toThrow(message);
});

test.each([
  ["", "Thu 4 Jul "],
  ['date = { date_format = "%F", utc_time_offset = "12" }', "2024-07-05 "],
])("date with %j", async (config, expected) => {
  expect(await new Sandbox(config).render("$date", { now, env: { TZ: "UTC" } })).toBe(expected);
});
