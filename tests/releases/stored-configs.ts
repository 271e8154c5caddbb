// Configs as users write them. One is recorded from each release that takes it without a warning.

const over = (preset: string, toml: string) => `extends = "${preset}"\n${toml}`;

export const STORED_CONFIGS: Record<string, string> = {
  "an empty file": "",
  "jobs with a format of its own": over("default", 'jobs.format = "$symbol$number"'),
  "jobs with a symbol of its own": over("default", 'jobs.symbol = "bg "'),
  "formats of one's own": over(
    "default",
    `git_branch.format = "[$symbol$branch]($style) "
    python.format = " $symbol$version"
    status.format = " $symbol$status"
    cmd_duration.format = " $duration"`,
  ),
  "styles of one's own": over("default", 'directory.style = "208"\ngit_branch.style = "fg:#102030 bg:white"'),
  "a symbol for a language": over("default", 'python.symbol = "snake "\nnodejs.disabled = true'),
  "one line": over("default", 'format = "$directory$git_branch$git_status$character"\nadd_newline = false'),
  "more on the right": over("default", 'right_format = "$aws$package$time"\ntime.disabled = false'),
  "a short path": over("pure", "directory.truncation_length = 1\ndirectory.fish_style_pwd_dir_length = 1"),
  "blocks with another separator": over("powerline", 'powerline.separator = ">"'),
  "conditions that hold and fail": over(
    "default",
    `[[when]]
    ssh = true
    hostname.style = "bold red"
    [[when]]
    max_width = 60
    right_format = ""
    [[when]]
    host = "elsewhere"
    format = "elsewhere"`,
  ),
  "segments of one's own": `format = "$custom$env_var$character"
    custom.greeting = { command = "echo hello", when = true, symbol = "* " }
    custom.name = { read_file = "package.json", read_field = "name" }
    env_var.AWS_PROFILE.style = "red"`,
  "a palette": `palette = "mine"
    format = "[<](accent)$directory[>](bg:blue)"
    palettes.mine = { accent = "#d75f00", blue = "33" }`,
};

export const JJ_CONFIGS: Record<string, string> = {
  "an empty file": "",
  id_length: "jj_change.id_length = 5",
  style: 'jj_change.style = "red"',
  "Starship's keys": "jj_change.change_hash_length = 5",
  default: over("default", ""),
  "default with id_length": over("default", "jj_change.id_length = 5"),
};
