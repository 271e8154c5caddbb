import { change, type Topic, turnOn, whole } from "../topic.ts";

export const SHELL: Topic = {
  file: "shell",
  title: "The shell and the last command",
  introduction: "These segments show what your shell is doing, and how the last command ended.",
  examples: {
    character: change(
      "This ends the prompt with an arrow, which turns red after a command fails.",
      'success_symbol = "[→](bold green)"\nerror_symbol = "[→](bold red)"',
      "→",
    ),
    status: change(
      "This shows the exit status of every command in a pipeline that failed.",
      "format = ' [$symbol$summary]($style)'\npipestatus = true\npipestatus_format = ' [$symbol$summary]($style)'",
      "✘ 0|1",
    ),
    cmd_duration: change(
      "This times commands from half a second up, but not the time that you spend in an editor or a pager.",
      'min_time = 500\nshow_milliseconds = true\nignore_commands = ["vim", "less"]',
      "took 1s250ms",
    ),
    jobs: change("This counts the background jobs after an ampersand.", 'symbol = "&"', "&2"),
    vi_mode: turnOn("This marks vi's normal mode with one letter.", 'normal_symbol = "[N](bold green)"', "N"),
    shell: turnOn("This names the shell in full.", 'bash_indicator = "bash"\nfish_indicator = "fish"', "bash"),
    shlvl: turnOn(
      "This shows the depth from the third shell on, since tmux alone makes it two.",
      "threshold = 3",
      "level 3",
    ),
    history: turnOn("This writes the number as you would type it to repeat the command.", 'symbol = "!"', "!482"),
    per_directory_history: turnOn(
      "This says whether the history is this folder's or that of all folders.",
      'local = "here"\nglobal = "all"',
      "hist here",
    ),
    sudo: turnOn("This warns you while sudo needs no password.", 'symbol = "sudo unlocked"', "sudo unlocked"),
    root_indicator: turnOn("This says who became root.", 'text = "(by $sudo_user)"', "root by me"),
    fill: whole(
      "In a terminal of 60 columns or more, this rules a line from the folder to the right edge.",
      '[[when]]\nmin_width = 60\nformat = "$directory$vcs$fill$line_break$character"\n\n[fill]\nsymbol = "─"',
      `~/project ${"─".repeat(50)}\n❯`,
    ),
    line_break: change("This puts the whole prompt on one line.", "disabled = true", "~/project ❯"),
    slots: turnOn("This spins digits in place of fruit.", 'symbols = ["1", "3", "7"]', "731"),
  },
};
