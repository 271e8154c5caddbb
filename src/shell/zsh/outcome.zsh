# How the last line ended.

# Notes the last command's outcome. Takes its exit status, and then that of each command in the last pipeline that ran.
function _prompt_note_outcome {
  if (( _prompt_started )); then
    _prompt_status=$1 _prompt_duration=$(( (EPOCHREALTIME - _prompt_started) * 1000 ))
    # One command alone is no pipeline.
    (( $# > 2 )) && _prompt_ended_in_pipeline "$@" && _prompt_pipes=${(j: :)@[2,-1]}
    _prompt_started=0 _prompt_empty_enters=0 _prompt_last_outcome=(last_status=$_prompt_status "last_pipestatus=$_prompt_pipes")
  else
    # No command ran, so the status of the one before is not shown again.
    _prompt_status=0 _prompt_command_text= _prompt_at_top=$(( _prompt_at_top && ! _prompt_id )) \
      _prompt_empty_enters=$(( $#_prompt_entered == 1 ? _prompt_empty_enters + 1 : 0 ))
    if (( $#_prompt_entered > 1 && $1 )) && _prompt_was_refused; then
      _prompt_status=1 _prompt_last_outcome=(last_status=1)
    fi
  fi
}

# Whether a line that ran nothing had a syntax error.
# It did, unless it was blank, a comment, or came back with its history expanded.
function _prompt_was_refused {
  [[ -n ${${(Z+Cn+)_prompt_entered}:#\;} ]] && ! [[ -o hist_verify && $_prompt_entered == (*\!|\^)* ]]
}

# zsh leaves pipestatus as it was after an assignment, [[ ]], (( )), a function's definition or a background job. So it
# is believed only if the text ends in a pipeline that ran, and that can have given this exit status.
function _prompt_ended_in_pipeline {
  local -i exit_status=$1 at_command=1 in_test depth is_piped was_piped is_negated
  local -a codes=("${(@)argv[2,-1]}")
  local word previous operator before_operator
  local -i is_repeat
  [[ "$codes" == "$_prompt_seen_pipes" ]] && is_repeat=1
  _prompt_seen_pipes="$codes"
  local -a words=(${(z)_prompt_command_text})
  # The lines of a here-document would be read as commands.
  [[ -z $words[(r)\<\<(|-)] ]] || words=(${(M)words:#\|(|\&)})
  [[ $words[-1] == \; ]] && words[-1]=()
  for word in $words; do
    if (( in_test )); then
      [[ $word == ']]' ]] && in_test=0 previous=$word
      continue
    fi
    case $at_command$word in
      ('1[[') in_test=1 ;;
      (1(if|for|while|until|repeat|select|case)|?('{'|'(')) (( ++depth )) ;;
      (1(fi|done|esac)|?('}'|')')) (( depth-- )) ;;
    esac
    if (( depth <= 0 )); then
      case $word in
        ('|'|'|&') is_piped=1 ;;
        ('!') is_negated=1 ;;
        ('&&'|'||') was_piped=$(( was_piped || is_piped )) is_piped=0 operator=$word before_operator=$previous ;;
        (';'|'&'|'&|'|'&!') was_piped=0 is_piped=0 is_negated=0 operator= ;;
      esac
    fi
    at_command=0 previous=$word
    [[ $word == (';'*|'|'*|'&'*|'('|'{'|'!'|if|then|elif|else|while|until|do|time) ]] && at_command=1
  done

  local -i may_have_skipped_last
  [[ $operator == '&&' && $exit_status != 0 || $operator == '||' && $exit_status == 0 ]] && may_have_skipped_last=1
  (( is_piped || was_piped && may_have_skipped_last )) || return
  (( is_piped && may_have_skipped_last && is_repeat )) && [[ $before_operator == (']]'|'(('*|*=*) ]] && return 1
  # PIPE_FAIL, which our emulation hides, gives the last failure.
  local -i last_failure=${codes[(R)<1->]:-0}
  (( is_negated || exit_status == codes[-1] || exit_status == last_failure ))
}
