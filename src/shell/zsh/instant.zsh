# The instant prompt: drawn from the top of the rc file, and erased just before zsh draws its own. Until then the file's
# output is held, and its commands cannot read the keys that are typed. The terminal's modes are never changed.

# Only while an interactive shell starts, and only once. At a prompt, the context begins with "toplevel".
[[ -o interactive && -o zle && ! -o xtrace && -t 0 && -t 1 && -t 2 ]] &&
  [[ $ZSH_EVAL_CONTEXT == file* && $TERM != dumb ]] &&
  (( ! (ZSH_SUBSHELL || $+ZSH_SCRIPT || $+ZSH_EXECUTION_STRING || $+_prompt_first_key) )) &&
  _prompt_recall_first || return 0

# The instant prompt's descriptors, its drawing, and how far it has come.
typeset -gA _prompt_instant=(left "$_prompt_first[left]" right "$_prompt_first[right]" cells "$_prompt_first[right_cells]")

function _prompt_draw_instant {
  local left=${(%)_prompt_instant[left]} right
  # Rows are made first, since scrolling would move the prompt from the saved position. Two are for a typed line and the next.
  local -i rows=$(( ${#left//[^$'\n']} + 2 ))
  local -i cells=$_prompt_instant[cells]
  (( rows < LINES )) || return
  # As in zle, the right prompt is left out where the two would touch.
  if [[ -n $_prompt_instant[right] && ${(%):-$_prompt_instant[left]%-$(( cells + 1 ))(l.y.n)} == *y ]]; then
    right=$'\e['$(( COLUMNS - cells ))C${(%)_prompt_instant[right]}$'\r'
  fi
  local above=${(M)left##*$'\n'}
  # A row of spaces wraps only after a line that was not finished. The last code turns bracketed paste on.
  print -rn -- ${(l:COLUMNS:)}$'\r\e[K'${(pl:rows::\n:)}$'\e['$rows$'A\e7'$above$right${left[$#above+1,-1]}$'\e[?2004h'
}

if ! _prompt_open_temporary '_prompt_instant[held]' '_prompt_instant[replay]' || ! _prompt_draw_instant; then
  local descriptor
  for descriptor in $_prompt_instant[held] $_prompt_instant[replay]; do exec {descriptor}>&-; done
  unset _prompt_instant
  return 0
fi

# Before the first prompt, zsh writes this mark and a row of spaces. They go on the empty row below ours.
typeset -g _prompt_instant_mark=$'%{\r\e[B%}'

function _prompt_hold_terminal {
  exec </dev/null >&$_prompt_instant[held] 2>&1
  (( ! $+PROMPT_EOL_MARK )) || _prompt_instant[mark]=$PROMPT_EOL_MARK
  typeset -g PROMPT_EOL_MARK=$_prompt_instant_mark
  _prompt_instant[is_drawn]=1
}

function _prompt_restore_descriptors {
  exec <&$_prompt_instant[input] >&$_prompt_instant[output] 2>&$_prompt_instant[errors]
}

# Moves the output that is held from its file to _prompt_instant[earlier].
function _prompt_collect_held {
  local chunk
  zmodload zsh/system
  while sysread -s 1048576 -i $_prompt_instant[replay] chunk; do _prompt_instant[earlier]+=$chunk; done
}

# Erases the drawing, and shows the output that was held. Succeeds if there was any.
function _prompt_erase_instant {
  if [[ -n $_prompt_instant[is_drawn] ]]; then
    _prompt_instant[is_drawn]=
    # Clearing from the top left corner would have tmux keep the screen in its scrollback.
    print -rnu $_prompt_instant[output] -- $'\e[?2004l\e8\e[0m\e[C\e[J\r\e[K'
    if [[ $PROMPT_EOL_MARK == "$_prompt_instant_mark" ]]; then
      (( $+_prompt_instant[mark] )) && PROMPT_EOL_MARK=$_prompt_instant[mark] || unset PROMPT_EOL_MARK
    fi
  fi
  _prompt_collect_held
  local text=$_prompt_instant[earlier]
  _prompt_instant[earlier]=
  [[ -n $text ]] && print -rnu $_prompt_instant[output] -- $text
}

# Runs after the precmd hooks of the first prompt, however the rc file ended, or else as the shell exits.
function _prompt_end_instant {
  (( ZSH_SUBSHELL == 0 && $+_prompt_instant )) || return 0
  _prompt_restore_descriptors
  ! _prompt_erase_instant || print -rn -- ${(l:COLUMNS:)}$'\r\e[K'
  local descriptor
  for descriptor in ${(v)_prompt_instant[(I)(input|output|errors|held|replay)]}; do exec {descriptor}>&-; done
  # The usual GPG_TTY=$(tty) has found no terminal.
  [[ -z $GPG_TTY || $GPG_TTY == /* ]] || GPG_TTY=$TTY
  zshexit_functions=(${zshexit_functions:#_prompt_end_instant})
  _prompt_stop_hearing_questions
  unset _prompt_instant _prompt_instant_mark
  unfunction -m '_prompt_(draw|erase|end|watch)_instant' '_prompt_(hold_terminal|make_way|restore_descriptors)' \
    '_prompt_(collect_held|show_question|keep_keys|(|stop_)hear*_questions)'
}

# Ends the instant prompt just before zsh draws its first. Unlike _prompt_end_instant, it does not run at exit.
function _prompt_hand_over {
  _prompt_end_instant
  unfunction _prompt_hand_over
  # A hook failed, so zle has drawn already.
  ! zle || zle .reset-prompt
  # Another prompt draws here now. A resident saves ours again when it is back.
  [[ $PS1 == *_prompt_left* ]] || { : >|$_prompt_first_key[file] } 2>/dev/null || :
}

# Makes way for a command that needs the terminal, or that would lose the held output.
function _prompt_make_way {
  setopt local_options extended_glob
  # Of a compound command, only what follows its end counts here, since the commands within it each get their turn.
  # A very long line is data, and slow to split.
  local end=${1[-500,-1]:-$1}
  [[ $end == "$1" || $end == *$'\n'* ]] || return 0
  local -a words=(${(z)end##*$'\n'})
  local line=" && ${(j: :)${(@)words//[[:space:]]/_}} "
  if [[ $line == *(' && '|' || ')([[:IDENT:]]##=[^\ ]#\ )#(|builtin )exec\ [^[:digit:]\{\<\>\&]* ]]; then
    _prompt_restore_descriptors
    _prompt_erase_instant
    # It may stand behind a condition that fails. The next command at this depth then takes the terminal again.
    [[ $1 == *$'\n'* ]] || _prompt_instant[lent_at]=$#zsh_eval_context
  elif [[ $line == *' builtin read '* ]]; then
    # It passes over our function of that name.
    _prompt_show_question ${(Q)words[$words[(i)read]+1,-1]} || :
  elif [[ $line == */dev/std(out|err)* && -e /proc/self/fd ]]; then
    # On Linux, opening one of these empties the file that holds the output, so what it has is taken out first.
    _prompt_collect_held
    : >|/proc/self/fd/$_prompt_instant[held]
    sysseek -u $_prompt_instant[replay] 0
  fi
}

# Looks at a command that is about to run. Fails in a function with nothing to look for, since a trap slows every command.
function _prompt_watch_instant {
  (( ZSH_SUBSHELL == 0 )) || return 0
  if [[ -n $_prompt_instant[lent_at] ]] && (( $#zsh_eval_context < _prompt_instant[lent_at] )); then
    _prompt_instant[lent_at]=
    [[ -t 0 && -t 1 && -t 2 ]] && _prompt_draw_instant && _prompt_hold_terminal
  fi
  local caller=$funcstack[2]
  if [[ $ZSH_EVAL_CONTEXT == *shfunc*trap* && $caller != "$_prompt_instant[watched]" ]]; then
    [[ $functions[$caller] == *(($'\t'|'&& '|'|| ')'exec '[a-z/\$\"]|'builtin read ')* ]] || return
    _prompt_instant[watched]=$caller
  fi
  [[ $1 != *(exec\ |builtin\ read\ |/dev/std)* ]] || _prompt_make_way $1
  return 0
}
