# For plugin managers. Takes the executable built in this checkout, or else the one on PATH.
if [[ -x "${${(%):-%x}:A:h}/dist/prompt" ]]; then
  eval "$("${${(%):-%x}:A:h}/dist/prompt" init zsh)"
else
  eval "$(command prompt init zsh)"
fi
