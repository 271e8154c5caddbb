import { type Topic, turnOn } from "../topic.ts";

export const TIME_AND_TASKS: Topic = {
  file: "time-and-tasks",
  title: "Time and tasks",
  introduction: "These segments show the clock, the calendar and what you have to do.",
  examples: {
    time: turnOn("This shows a clock without seconds.", 'time_format = "%H:%M"', "14:05"),
    date: turnOn("This writes the year first.", 'date_format = "%Y-%m-%d"', "2025-03-14"),
    taskwarrior: turnOn(
      "This says in words how many tasks are overdue.",
      'text = "$pending(, $overdue late)"',
      "task 2, 1 late",
    ),
    timewarrior: turnOn("This adds how long you have been at it.", 'text = "($tags )$duration"', "timew review 1h5m0s"),
    todo: turnOn("This shows the count even when the list is empty.", "hide_zero_total = false", "todo 0"),
  },
};
