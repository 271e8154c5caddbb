# The prompt for tcsh. `eval` joins these lines into one, so each statement ends in a semicolon, and no alias of ours is
# known until the last has run. Safe to run twice. _prompt_wrapper already holds the command line of wrapper.bash.
#
# A value from the world is only ever written with :q, and never between backquotes, where it would be read as code.
#
#   _prompt_started   the nanosecond at which the line began; 0 while none has, and -1 before the first prompt
#   _prompt_line      that line. As after `clear`, the first prompt has no blank line above it
#   _prompt_state     the flags that describe the shell at this prompt
#   _prompt_reported  the config's problem that was last shown

if (! $?_prompt_started) set _prompt_started = -1 _prompt_line = clear _prompt_state = "" _prompt_reported = "";
if (! $?PROMPT_SESSION) setenv PROMPT_SESSION;
if ("$PROMPT_SESSION" != $$) unsetenv PROMPT_TOGGLED;
setenv PROMPT_SHELL tcsh;
setenv PROMPT_SESSION $$;
setenv VIRTUAL_ENV_DISABLE_PROMPT 1;
setenv STARSHIP_SHELL tcsh;
setenv STARSHIP_SESSION_KEY `/bin/date +%s`$$;

# tcsh runs postcmd before a line, and again before each line of a sourced file or an eval.
alias _prompt_note_start '
  if ($_prompt_started == 0) set _prompt_line = "\!#:q" _prompt_started = `/bin/date +%s%N`
  ';

# A `date` that has no nanoseconds writes N for them. An empty line, which tcsh gives as a newline and a space, has no
# status. $status is put back for the user's own precmd.
alias _prompt_note_end '
  set _prompt_status = $status _prompt_ended = `/bin/date +%s%N`;
  set _prompt_state = "--shell=tcsh --shell-pid=$$" _prompt_ms = "";
  if ($_prompt_ended =~ *N) set _prompt_started = $_prompt_started:s/N/000000000/ _prompt_ended = $_prompt_ended:s/N/000000000/;
  if ($_prompt_started > 0 && $_prompt_ended >= $_prompt_started) @ _prompt_ms = ($_prompt_ended - $_prompt_started) / 1000000;
  if ($_prompt_started == 0 || ($_prompt_started > 0 && "$_prompt_line:q" !~ *" "))
    set _prompt_state = "$_prompt_state --status=$_prompt_status --cmd-duration=$_prompt_ms";
  set status = $_prompt_status
  ';

# Runs in a subshell, which leaves the folder since that may be deleted or on a dead mount.
alias _prompt_ask '
  set _prompt_folder = "$cwd:q";
  unalias cwdcmd;
  chdir /;
  setenv _PROMPT_LINE "$_prompt_line:q";
  $_prompt_wrapper:q draw "$_prompt_state" "$_prompt_folder:q" "$_prompt_reported:q"
  ';

alias _prompt_draw '
  set _prompt_parts = ("`_prompt_ask`");
  if (! $?PROMPT_TOGGLED) setenv PROMPT_TOGGLED;
  if ($#_prompt_parts != 4) set _prompt_parts = ("=$PROMPT_TOGGLED:q" "=" "=" "=%~ > ");
  setenv PROMPT_TOGGLED "$_prompt_parts[1]:s/=//:q";
  set _prompt_reported = "$_prompt_parts[2]:s/=//:q";
  set rprompt = "$_prompt_parts[3]:s/=//:q" prompt = "$_prompt_parts[4]:s/=//:q";
  set _prompt_started = 0 _prompt_line = ""
  ';

# The user's hooks stay inside ours, so the prompt shows what one such as direnv's has set.
set _prompt_hook = "`alias precmd`";
if ("$_prompt_hook:q" !~ *_prompt_draw*) alias precmd "_prompt_note_end; $_prompt_hook:q; _prompt_draw";
set _prompt_hook = "`alias postcmd`";
if ("$_prompt_hook:q" !~ *_prompt_note_start*) alias postcmd "$_prompt_hook:q; _prompt_note_start";
unset _prompt_hook;

# This is one simple command, so that it works in a pipeline.
alias prompt '$_prompt_wrapper:q run "$_prompt_state" " `alias precmd`"';
