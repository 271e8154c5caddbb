function _prompt_completing --argument-names command
    set -l words (commandline -opc)
    test "$words[2]" = "$command"
end

complete -c prompt -e
complete -c prompt -f
