# shellcheck shell=bash disable=SC2154
# Completion for jungle. The build puts the table _jungle_words before this.
_jungle() {
    local current=$2 previous=$3 command=view words='' i
    local chip=${_jungle_words[all-chips]%% *}
    if ((COMP_CWORD > 1)) && [[ " ${_jungle_words[commands]} " == *" ${COMP_WORDS[1]} "* ]]; then
        command=${COMP_WORDS[1]}
    fi
    for ((i = 1; i < ${#COMP_WORDS[@]} - 1; i++)); do
        if [[ ${COMP_WORDS[i]} == --chip ]]; then
            chip=${COMP_WORDS[i + 1]}
        fi
    done

    if [[ $previous == --set || $previous == --vary ]]; then
        words=${_jungle_words[fields-$chip]-}
        compopt -o nospace 2>/dev/null
    elif [[ $previous == --chip || $previous == --compare || $previous == chips ]]; then
        words=${_jungle_words[all-chips]}
    elif [[ $previous == --* && -n ${_jungle_words[$command$previous]-} ]]; then
        words=${_jungle_words[$command$previous]//|/ }
    elif [[ $current == -* ]]; then
        words=${_jungle_words[$command]-}
    elif ((COMP_CWORD == 1)) || [[ $command == help ]]; then
        words=${_jungle_words[commands]}
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _jungle jungle
