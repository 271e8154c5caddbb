import { change, type Topic } from "../topic.ts";

export const CLAUDE_CODE: Topic = {
  file: "claude-code",
  title: "Claude Code's status line",
  introduction:
    "These segments do not show in a shell's prompt. They make up the status line that " +
    "`prompt statusline claude-code` prints.",
  examples: {
    claude_model: change("This adds the level of effort.", 'format = "[$model( $effort)]($style) "', "Model One high"),
    claude_context: change("This draws a finer gauge.", "gauge_width = 10", "██████▒░░░ 65%"),
    claude_cost: change(
      "This shows the cost from the first cent.",
      'symbol = ""\ndisplay = [{ threshold = 0.01, style = "yellow" }]',
      "$0.42",
    ),
  },
};
