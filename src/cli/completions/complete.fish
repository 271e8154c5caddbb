# The words of `prompt config` depend on those before them, so the executable lists them. Its flags are in the table.
function _prompt_at_config_word
    set -l words (commandline -opc)
    test "$words[2]" = config; and not string match -qr -- '^--.' $words[-1]; and not string match -q -- '-*' (commandline -ct)
end

function _prompt_completing --argument-names command
    set -l words (commandline -opc)
    test "$words[2]" = "$command"; and not _prompt_at_config_word
end

function _prompt_config_words
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    prompt config-words -- $words[3..-1] "$typed" 2>/dev/null
end

complete -c prompt -e
complete -c prompt -f
complete -c prompt -n _prompt_at_config_word -a '(_prompt_config_words)'
