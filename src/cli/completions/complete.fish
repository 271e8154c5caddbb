function _prompt_completing --argument-names command
    set -l words (commandline -opc)
    test "$words[2]" = "$command"
end

function _prompt_config_keys
    set -l words (commandline -opc)
    test (count $words) = 3; and contains -- $words[3] set get unset keys; or return
    prompt config keys -- (commandline -ct) 2>/dev/null
end

complete -c prompt -e
complete -c prompt -f
complete -c prompt -n '_prompt_completing config' -a '(_prompt_config_keys)'
