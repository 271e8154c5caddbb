# The prompt for Nushell. A hook gets one reply before each prompt, and the prompt's closures only read it.
# Nushell cannot open a named pipe with a deadline, so the bash script that fish uses carries the request.
#
# $env._PROMPT is a record, which Nushell passes to no program:
#   executable, bash, relay, channel   what the script is run with
#   resident, reply_timeout, pid       more of its arguments, as the last reply gave them
#   id                                 the number of the last request
#   line                               the line just entered; null at the first prompt and after Ctrl-C
#   empty                              how many lines in a row were empty
#   failures, failed_in, retry_at      requests in a row that got no reply, where, and the request at which to try again
#   reported                           the problem with the config that was last shown
#   state                              the fields that describe the shell at this prompt
#   left, right, insert, normal        what is drawn; the last two follow `left` in vi's modes
#   finished                           the last reply, if a finished prompt has a right side
#   hooks                              our two closures, to know them among the user's
#   own_transient                      the user's TRANSIENT_PROMPT_ variables, while ours are in their place

def --env _prompt_set [changes: record] {
  $env._PROMPT = $env._PROMPT | merge $changes
}

# Runs from the root folder, since starting a program in one on a dead mount would never end.
def _prompt_relay [words: list<string>] {
  let ours = $env._PROMPT
  let script = [--norc -p -c $ours.relay prompt nu $ours.executable ($nu.pid | into string) $ours.channel]
  $env.OLDPWD = ""
  cd /
  try { ^$ours.bash ...$script ...$words | complete | get stdout | into binary | decode utf-8 } catch { "" }
}

def _prompt_describe_shell [] {
  let line = $env._PROMPT.line
  # Nushell gives a signal as a negative number.
  let code = $env.LAST_EXIT_CODE? | default 0 | into int
  let status = if $code < 0 { 128 - $code } else { $code }
  let ran = $line | default "" | str trim | is-not-empty
  {
    directory: $env.PWD
    pid: $nu.pid
    width: (term size).columns
    jobs: (job list | length)
    modes: (if $env.config.edit_mode == vi { 1 } else { "" })
    empty: $env._PROMPT.empty
    # Nushell marks its prompts itself.
    hooks: nu_marks_prompts
    last_status: $status
  } | merge (if $ran { {status: $status, duration: $env.CMD_DURATION_MS, command: ($line | str substring -g 0..999)} } else { {} })
}

# Gives the reply as a record, or null. After two failures in a row, their folder is left alone for a few prompts.
def _prompt_get_reply [verb: string] {
  let ours = $env._PROMPT
  if $ours.failures >= 2 and $ours.id < $ours.retry_at and $ours.failed_in == $env.PWD { return null }
  # bash would add one to SHLVL, and have its own PWD.
  let fields = $ours.state | merge {"$SHLVL": ($env.SHLVL? | default ""), "$PWD": $env.PWD} | items {|key, value| $"($key)=($value)" }
  let words = _prompt_relay [$ours.resident $ours.reply_timeout $ours.pid ($ours.id | into string) $verb ...$fields]
  if ($words | is-empty) { return {} }
  $words | split row (char nul) | chunks 2 | where ($it | length) == 2 and $it.0 != "" | into record
}

def --env _prompt_note_failure [] {
  let failures = $env._PROMPT.failures + 1
  _prompt_set {failures: $failures, failed_in: $env.PWD, retry_at: ($env._PROMPT.id + 2 ** ([$failures 6] | math min))}
}

# Nushell draws only its indicator again when the vi mode changes, and hides it while a menu is open. So the indicator
# is as little as can be: the prompt from the first style or line that differs between the modes.
def _prompt_split_modes [insert: string, normal: string] {
  if $insert == $normal { return {left: $insert, insert: "", normal: ""} }
  let pieces = {|text| $text | parse --regex '(?s)(?<piece>.+?(?:\x1b\[0m|\n|$))' | get piece }
  let shared = do $pieces $insert | zip (do $pieces $normal) | take while {|pair| $pair.0 == $pair.1 } | each { first } | str join
  let start = $shared | str length --utf-8-bytes
  {
    left: $shared
    insert: ($insert | str substring --utf-8-bytes $start..)
    normal: ($normal | str substring --utf-8-bytes $start..)
  }
}

# Nushell has colours of its own for each part, which would show where ours has none.
def _prompt_uncoloured [text: string] {
  if $text == "" or $env.TERM? == dumb { $text } else { $"(ansi reset)($text)" }
}

def --env _prompt_keep_transient [transient: any] {
  let names = [COMMAND COMMAND_RIGHT INDICATOR INDICATOR_VI_INSERT INDICATOR_VI_NORMAL] | each { $"TRANSIENT_PROMPT_($in)" }
  if $transient != null {
    if $env._PROMPT.own_transient == null {
      _prompt_set {own_transient: ($env | transpose name value | where name in $names | each { [$in.name $in.value] } | into record)}
    }
    load-env ($names | each { [$in ""] } | into record | update $names.0 (_prompt_uncoloured $transient))
  } else if $env._PROMPT.own_transient != null {
    hide-env --ignore-errors ...$names
    load-env $env._PROMPT.own_transient
    _prompt_set {own_transient: null}
  }
}

def _prompt_width [text: string] {
  $text | ansi strip | split row "\n" | last | str stats | get unicode-width
}

# Nushell erases the right side of its own transient prompt as the line ends, so ours is written after that.
def --env _prompt_draw_transient_right [] {
  mut reply = $env._PROMPT.finished?
  if $reply == null or $env.TERM? == dumb { return }
  if $reply.transient_has_clock? != null {
    _prompt_set {id: ($env._PROMPT.id + 1), state: ($env._PROMPT.state | merge {empty: 0, redraw: 1})}
    $reply = $reply | merge (_prompt_get_reply "@finish" | default {})
  }
  let column = (term size).columns - (_prompt_width $reply.transient_right)
  let room = $column - ([(_prompt_width $reply.transient) (_prompt_width $reply.continuation)] | math max)
  let rows = $env._PROMPT.line | split row "\n"
  # A line that wraps would put the count of rows out.
  if not ($rows | all {|row| (_prompt_width $row) < $room }) { return }
  let count = $rows | length
  print --no-newline $"\e[($count)A\e[($column + 1)G($reply.transient_right)\r\e[($count)B"
}

def --env _prompt_take_reply [reply: record] {
  let ours = $env._PROMPT
  if $reply.problem not-in ["" $ours.reported] { print --stderr $"prompt: ($reply.problem)" }
  print --no-newline $reply.before
  if $reply.magic != "" { print $reply.magic }
  let at_top = $ours.id == 1 or ($ours.line | default "") =~ '(^|;)\s*\^?(tput )?(clear|reset)\s*$'
  let gap = if $at_top { "" } else { $reply.gap }
  let sides = _prompt_split_modes $reply.left ($reply."left:normal"? | default $reply.left)
  _prompt_set ($sides | merge ($reply | select executable right resident reply_timeout pid channel))
  $env.PROMPT_CHANNEL = $reply.channel
  _prompt_set {left: ($gap + $sides.left), failures: 0, reported: $reply.problem}
  $env.PROMPT_MULTILINE_INDICATOR = _prompt_uncoloured $reply.continuation
  load-env ($reply | transpose name value | where name starts-with PROMPT_SEGMENT_ | each { [$in.name $in.value] } | into record)
  _prompt_keep_transient $reply.transient?
  _prompt_set {finished: (if $reply.transient_right? != null { $reply })}
}

def --env _prompt_prepare [] {
  let line = $env._PROMPT.line
  let is_empty = $line != null and ($line | str trim) == ""
  # This plain prompt is used if no reply comes.
  let plain = $"($env.PWD | str replace --all --regex '[\p{Cc}\p{Cf}]' '?') > "
  _prompt_set {id: ($env._PROMPT.id + 1), empty: (if $is_empty { $env._PROMPT.empty + 1 } else { 0 })}
  _prompt_set {left: $plain, right: "", insert: "", normal: "", finished: null, state: (_prompt_describe_shell)}
  let reply = _prompt_get_reply "@prompt"
  if $reply == {} { _prompt_note_failure } else if $reply != null { _prompt_take_reply $reply }
  _prompt_set {line: null}
}

# Our hook goes last, to see what one such as direnv's does to the environment. A config can have replaced either list.
def --env _prompt_keep_hooks [] {
  let ours = $env._PROMPT.hooks
  let others = {|name| $env.config.hooks | get $name | default [] | append [] | where $it not-in ($ours | values) }
  $env.config.hooks.pre_prompt = do $others pre_prompt | append $ours.pre_prompt
  $env.config.hooks.pre_execution = do $others pre_execution | append $ours.pre_execution
}

# Safe to run twice.
def --env _prompt_setup [executable: string, bash: string, relay: string, channel: string, resident: string, reply_timeout: string] {
  let last = $env._PROMPT? | default {}
  $env._PROMPT = {
    # The text of init is saved, and read by many shells.
    channel: $"($channel)-($nu.pid)-(random int 0..32767)"
    pid: "", id: 0, line: null, empty: 0, failures: 0, failed_in: "", retry_at: 0, reported: "", own_transient: null
    state: {}, left: "> ", right: "", insert: "", normal: ""
    hooks: {
      pre_prompt: {|| _prompt_keep_hooks; _prompt_prepare }
      pre_execution: {|| _prompt_set {line: (commandline)}; _prompt_draw_transient_right }
    }
  } | merge $last | merge {executable: $executable, bash: $bash, relay: $relay, resident: $resident, reply_timeout: $reply_timeout}
  if not $nu.is-interactive { return }
  if $env.PROMPT_SESSION? != ($nu.pid | into string) { hide-env --ignore-errors PROMPT_TOGGLED }
  load-env {
    PROMPT_SHELL: nu
    PROMPT_SESSION: ($nu.pid | into string)
    PROMPT_CHANNEL: $env._PROMPT.channel
    VIRTUAL_ENV_DISABLE_PROMPT: "1"
    STARSHIP_SHELL: nu
    STARSHIP_SESSION_KEY: (random chars --length 16)
    PROMPT_COMMAND: {|| _prompt_uncoloured $env._PROMPT.left }
    PROMPT_COMMAND_RIGHT: {|| _prompt_uncoloured $env._PROMPT.right }
    PROMPT_INDICATOR: ""
    PROMPT_INDICATOR_VI_INSERT: {|| _prompt_uncoloured $env._PROMPT.insert }
    PROMPT_INDICATOR_VI_NORMAL: {|| _prompt_uncoloured $env._PROMPT.normal }
  }
  $env.config.render_right_prompt_on_last_line = true
  _prompt_keep_hooks
}

def --wrapped _prompt_run [...words] {
  let drawn_by = if $words.0? == doctor { {PROMPT_DRAWN_BY: (try { view source $env.PROMPT_COMMAND } catch { "" })} } else { {} }
  with-env {BUN_OPTIONS: "", BUN_BE_BUN: "", ...$drawn_by} { ^$env._PROMPT.executable ...$words }
}

def --wrapped prompt [...words] {
  _prompt_run ...$words
}

export def --env --wrapped "prompt toggle" [...words] {
  if ($words | length) != 1 or $words.0 starts-with "-" { return (_prompt_run toggle ...$words) }
  $env.PROMPT_TOGGLED = _prompt_run toggle --print $words.0 | str trim
}

# The prompt on the screen is the one to explain. A later flag wins.
export def --wrapped "prompt explain" [...words] {
  let state = $env._PROMPT.state
  let flags = {status: $state.status?, cmd-duration: $state.duration?, jobs: $state.jobs?}
  _prompt_run explain ...($flags | items {|flag, value| $"--($flag)=($value)" }) ...$words
}
