// Scripts with the same contract as terminals' and plugins' that no package manager has.

/**
 * As VS Code's: the first element of PROMPT_COMMAND runs inside its hook, and the next command to set the DEBUG trap
 * off is the user's. It knows its own hook by name. Its marks are written as text.
 */
export const VS_CODE = `
__vsc_original_prompt_command=\${PROMPT_COMMAND-}
vs_at_prompt() {
  echo "[done $1]"
  [[ $PS1 == "\${vs_wrapped-}" ]] || { PS1="[A]$PS1[B]"; vs_wrapped=$PS1; }
  vs_armed=1
}
vs_on_debug() {
  [[ -n \${vs_armed-} ]] || return 0
  vs_armed=
  if [[ $BASH_COMMAND == __vsc_prompt* ]]; then echo "[run]"; else echo "[run $BASH_COMMAND]"; fi
}
vs_ends() { return "$1"; }
__vsc_prompt_cmd() { vs_at_prompt $?; }
__vsc_prompt_cmd_original() {
  vs_status=$?
  vs_ends $vs_status
  eval "$__vsc_original_prompt_command"
  vs_at_prompt $vs_status
}
PROMPT_COMMAND=__vsc_prompt_cmd\${PROMPT_COMMAND:+_original}
trap 'vs_on_debug "$_"' DEBUG`;

/** The timer of many a ~/.bashrc, on the same plan but with no name that we could know. */
export const OWN_TRAP = `
mine() { armed=1; }
on_debug() { [[ -z \${armed-} || $BASH_COMMAND != [ef]* ]] || echo "[run $BASH_COMMAND]"; armed=; }
PROMPT_COMMAND=\${PROMPT_COMMAND:+$PROMPT_COMMAND;}mine
trap 'on_debug "$_"' DEBUG`;

/**
 * As bash-preexec, which atuin, Ghostty, iTerm2 and WezTerm load: at the first prompt it puts a command at each end of
 * PROMPT_COMMAND, and takes whatever runs after the second for the user's.
 */
export const BASH_PREEXEC = `
__bp_install_string=pre_install
pre_first() {
  __bp_last_ret_value=$? BP_PIPESTATUS=("\${PIPESTATUS[@]}")
  for each in "\${precmd_functions[@]}"; do "$each"; done
  return $__bp_last_ret_value
}
__bp_interactive_mode() { pre_armed=1; }
pre_on_debug() {
  [[ -n \${pre_armed-} ]] || return 0
  pre_armed=
  [[ $BASH_COMMAND == pre_first ]] || for each in "\${preexec_functions[@]}"; do "$each" "$BASH_COMMAND"; done
}
pre_install() {
  PROMPT_COMMAND=pre_first$'\\n'\${PROMPT_COMMAND/pre_install/}$'\\n'__bp_interactive_mode
  trap 'pre_on_debug "$_"' DEBUG
  pre_first
  __bp_interactive_mode
}
PROMPT_COMMAND=\${PROMPT_COMMAND:+$PROMPT_COMMAND$'\\n'}pre_install
say_run() { echo "[run $1]"; }
preexec_functions+=(say_run)`;

/** As Ghostty's and iTerm2's: wraps PS1 before each prompt, and puts back what it found before each command. */
export const GHOSTTY = `${BASH_PREEXEC}
wrap() { [[ -n \${found-} ]] || { found=$PS1; PS1="[A]$PS1[B]"; }; }
unwrap() { PS1=$found; found=; }
precmd_functions+=(wrap)
preexec_functions+=(unwrap)`;

/** As GNOME Terminal's vte.sh, systemd's and Fedora's: one more element of an array. */
export const VTE = `vte() { echo "[vte $?]"; }; PROMPT_COMMAND+=(vte)`;

/** As VS Code's for fish: at the first prompt it wraps fish_prompt, and passes no arguments on. */
export const VS_CODE_FISH = `
function vs_wrap --on-event fish_prompt
  functions -e vs_wrap
  functions -c fish_prompt vs_inner
  function fish_prompt; printf '[A]'; vs_inner; printf '[B]'; end
end`;
