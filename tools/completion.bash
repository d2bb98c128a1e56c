# Bash completion for the LDPC programs. Options and their choices are read from --help.
# shellcheck shell=bash

_ldpc_complete() {
    local program=${1/#\~/$HOME} word=$2 previous=$3 name value names=''
    COMPREPLY=()
    # Bash splits --name=value into three words.
    if [ "$previous" = = ]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    while read -r name value; do
        names+=" $name"
        if [ "$name" = "$previous" ] && [[ $value == *'|'* ]]; then
            mapfile -t COMPREPLY < <(compgen -W "${value//|/ }" -- "${word#=}")
            return
        fi
    done < <("$program" --help 2>/dev/null | sed -n 's/^  \(-[^ ]* [^ ]*\).*/\1/p')
    if [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "$names" -- "$word")
    fi
}

