# The prompt for Elvish. A hook asks for both sides before each line, and the prompt's functions only give them.
use str

# Elvish has no exit status, only the exception that a line ended with.
fn _prompt_status {|error|
  if (is $error $nil) { put 0; return }
  var reason = $error[reason]
  var kind = (try { put $reason[type] } catch { to-string $reason })
  if (eq $kind external-cmd/exited) {
    put $reason[exit-status]
  } elif (has-value [external-cmd/signaled external-cmd/stopped] $kind) {
    + 128 $reason[signal-number]
  } elif (eq $kind pipeline) {
    _prompt_status [(each {|each| if (not $each) { put $each } } $reason[exceptions])][-1]
  } elif (eq $kind '<unknown interrupted>') {
    put 130
  } else {
    put 1
  }
}

# Gives the hooks of a list that are not ours. Those of an earlier load are known by their code.
fn _prompt_other_hooks {|hooks|
  each {|hook| if (not (str:contains (try { put $hook[def] } catch { put '' }) _prompt_)) { put $hook } } $hooks
}

# `wrapper` is the command line of wrapper.bash. Safe to run twice.
fn _prompt_setup {|@wrapper|
  var program = (external $wrapper[0])
  # As after `clear`, the first prompt has no blank line above it.
  var line = clear
  var outcome = ''
  var state = ''
  var reported = ''
  var left = '> '
  var right = ''
  var is-editing = $false

  fn _prompt_draw {|flags|
    # This is Elvish's name for a folder that has been deleted.
    var folder = (if (eq $pwd /unknown/pwd) { put $E:PWD } else { put $pwd })
    tmp E:_PROMPT_LINE = (printf %.1000s $line | slurp)
    var answer = (try { $program (all $wrapper[1..]) draw $flags $folder $reported 2>/dev/null | slurp } catch { put '' })
    var parts = [(str:split &max=5 "\n=" "\n"(str:trim-suffix $answer "\n"))]
    if (== (count $parts) 5) {
      set E:PROMPT_TOGGLED reported right left = (all $parts[1..])
    } else {
      set right left = '' (repr (tilde-abbr $folder))' > '
    }
  }

  fn _prompt_before_line {
    set state = '--shell=elvish --shell-pid='$pid' --jobs='$num-bg-jobs' '$outcome
    _prompt_draw $state
    set line outcome is-editing = '' '' $true
  }

  fn _prompt_after_command {|command|
    # Our hook goes last, to see what one such as direnv's does to the environment.
    set edit:before-readline = [(_prompt_other_hooks $edit:before-readline) { _prompt_before_line }]
    if $command[src][is-file] { return }
    set line = $command[src][code]
    set outcome = '--status='(_prompt_status $command[error])' --cmd-duration='(printf %.0f (* $command[duration] 1000))
  }

  # The location and navigation modes change the folder under a prompt that is already drawn.
  fn _prompt_after_chdir {
    if $is-editing { tmp line = clear; _prompt_draw $state' --cmd-duration=' }
  }

  fn _prompt_leave_editor { set is-editing = $false }

  if (!=s $E:PROMPT_SESSION $pid) { unset-env PROMPT_TOGGLED }
  set E:PROMPT_SHELL E:PROMPT_SESSION E:VIRTUAL_ENV_DISABLE_PROMPT = elvish $pid 1
  set E:STARSHIP_SHELL E:STARSHIP_SESSION_KEY = elvish (to-string (randint 1000000000000000 10000000000000000))
  set edit:before-readline = [(_prompt_other_hooks $edit:before-readline) { _prompt_before_line }]
  set edit:after-readline = [(_prompt_other_hooks $edit:after-readline) {|_| _prompt_leave_editor }]
  set edit:after-command = [(_prompt_other_hooks $edit:after-command) {|command| _prompt_after_command $command }]
  set after-chdir = [(_prompt_other_hooks $after-chdir) {|_| _prompt_after_chdir }]
  fn _prompt_left { print $left }
  set edit:prompt = { _prompt_left }
  # The prompt is laid out without the last column.
  set edit:rprompt = { if (!=s $right '') { print $right' ' } }
  edit:add-var prompt~ {|@words|
    $program (all $wrapper[1..]) run $state (try { put $edit:prompt[def] } catch { put '' }) $@words
  }
}
