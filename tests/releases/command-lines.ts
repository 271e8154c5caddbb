// Command lines whose output a script or a shell reads. One is recorded from each release in which it succeeds.
import type { Offer } from "./offer.ts";
import { busyRepository, useSteadyConfig } from "./scenes.ts";

const CONFIG = `format = "$git_branch$character"
right_format = "$status"
status.disabled = false
transient_format = "[>](red) "
profiles.short = "$jobs$cmd_duration"`;
const COLORS = Array.from({ length: 16 }, (_, at) => `base0${at.toString(16).toUpperCase()}: "1020${at + 10}"`);
const SESSION = '{"model":{"id":"one","display_name":"One"},"context_window":{"used_percentage":65}}';

export const COMMAND_LINES = [
  "prompt print --wait",
  ...["zsh", "bash", "fish", "nu", "ansi", "plain"].map((shell) => `prompt print --wait --shell ${shell}`),
  ...["zsh", "bash", "fish"].map((shell) => `prompt print --wait --shell ${shell} --format '100% \\$HOME \\\\ !'`),
  "prompt print --wait --right --status 130",
  "prompt print --wait --continuation",
  "prompt print --wait --transient",
  "prompt print --wait --profile short --jobs 2 --cmd-duration 61000",
  "prompt print --wait --keymap vicmd",
  "prompt print --wait --path src/cart --format '$directory'",
  "prompt print --wait -s 1 -j 2 -d 5000 -w 60 -k vicmd -p src --format '$directory$jobs$cmd_duration$character'",
  "PROMPT_TOGGLED=$(prompt toggle git_branch --print) prompt print --wait",
  "PROMPT_CONFIG=~/other.toml prompt print --wait",
  "prompt print --wait --config ~/other.toml",
  "prompt module git_status --wait --shell plain",
  "zsh -c 'echo $(SHELL=/bin/zsh prompt module character --wait)'",
  "zsh -c 'echo $(SHELL=/bin/bash prompt module character --wait)'",
  "bash -c 'echo $(SHELL=/bin/bash prompt module character --wait)'",
  `echo '${SESSION}' | prompt statusline claude-code --wait`,
  "prompt hg '{on {branch}}' --path ~/hg",
  "prompt hg --angle-brackets '<on <branch>>' --path ~/hg",
  "prompt config path",
  "prompt config get transient_format",
  "prompt config check >/dev/null",
  "prompt config set jobs.symbol J --config ~/set.toml >/dev/null && cat ~/set.toml",
  "prompt palette ~/scheme.yaml | grep -v '^#'",
];

/** Gives a function that runs a line with this executable as `prompt`: its output, or undefined if it fails. */
export function shellWith(executable: string, offer: Offer) {
  const box = busyRepository().link("~/bin/prompt", executable);
  box.files({
    "~/other.toml": 'format = "other"',
    "~/set.toml": "# mine\n",
    "~/scheme.yaml": COLORS.join("\n"),
    "~/hg/.hg/requires": "",
    "~/hg/.hg/branch": "stable\n",
  });
  useSteadyConfig(box, CONFIG, offer);
  return (line: string) => {
    const { code, stdout } = box.run(["sh", "-c", line], { env: { PATH: `${box.bin}:${process.env.PATH}` } });
    return code === 0 ? stdout.replaceAll(box.home, "/HOME") : undefined;
  };
}
