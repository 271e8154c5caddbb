// Short configs in the manner of Powerlevel10k's wizard.

/** Each line sets one variable, and is written without its `POWERLEVEL9K_`. */
export function settings(text: string) {
  return text.replace(/^ *(?=[A-Z{][\w{},]*\+?=)/gm, "typeset -g POWERLEVEL9K_");
}

export const FORMATTER = `
function describe() {
  local good='%2F' warn='%3F' out name=$VCS_STATUS_LOCAL_BRANCH
  (( $#name > 20 )) && name[6,-6]='~'
  if [[ -n $name ]]; then out="\${good}Y \${name//\\%/%%}"; else out="%8F@$good\${VCS_STATUS_COMMIT[1,5]}"; fi
  (( VCS_STATUS_NUM_UNTRACKED )) && out+=" %4Fnew:$VCS_STATUS_NUM_UNTRACKED"
  (( VCS_STATUS_NUM_UNSTAGED )) && out+=" \${warn}edited:$VCS_STATUS_NUM_UNSTAGED"
  typeset -g described=$out
}
functions -M describe
${settings(`
VCS_DISABLE_GITSTATUS_FORMATTING=true
VCS_CONTENT_EXPANSION='\${$((describe(1)))+\${described}}'`)}
`;

export const UNFRAMED = settings(`
BACKGROUND=
{LEFT,RIGHT}_{LEFT,RIGHT}_WHITESPACE=
{LEFT,RIGHT}_SUBSEGMENT_SEPARATOR=' '
{LEFT,RIGHT}_SEGMENT_SEPARATOR=
VISUAL_IDENTIFIER_EXPANSION=
LEFT_PROMPT_ELEMENTS=(dir vcs prompt_char)
RIGHT_PROMPT_ELEMENTS=()
DIR_FOREGROUND=4
VCS_FOREGROUND=2
VCS_HIDE_TAGS=true
`);

export const FRAMED = `() {
  emulate -L zsh -o extended_glob
  unset -m 'POWERLEVEL9K_*'
  [[ $ZSH_VERSION == (5.<1->*|<6->.*) ]] || return
  local grey=240
${settings(`
MODE=nerdfont-v3
ICON_PADDING=none
LEFT_PROMPT_ELEMENTS=(
  dir      # where
  vcs
  # time
  newline
)
RIGHT_PROMPT_ELEMENTS=(status vi_mode newline)
MULTILINE_FIRST_PROMPT_PREFIX="%F{$grey}┌"
MULTILINE_LAST_PROMPT_PREFIX="%F{$grey}└"
MULTILINE_FIRST_PROMPT_SUFFIX="%F{$grey}┐"
MULTILINE_FIRST_PROMPT_GAP_CHAR='·'
{LEFT,RIGHT}_SEGMENT_SEPARATOR='\\u25E4'
DIR_CLASSES=()
SHORTEN_STRATEGY=truncate_to_unique
SHORTEN_DELIMITER=
VCS_VISUAL_IDENTIFIER_EXPANSION=
VI_INSERT_MODE_STRING=
STATUS_OK_VISUAL_IDENTIFIER_EXPANSION=ok
STATUS_ERROR_VISUAL_IDENTIFIER_EXPANSION=no
TRANSIENT_PROMPT=always`)}
${FORMATTER}
}
`;
