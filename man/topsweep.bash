# Bash completion for topsweep. It reads the command's own help, so the two cannot disagree.
# shellcheck shell=bash

# The words that may stand at the cursor; none where a file is wanted.
_topsweep_words() {
    local current=$1 program=${COMP_WORDS[0]} command='' help='' flag='' word
    local -i operands=0
    local commands
    commands=$("$program" --help 2>/dev/null | awk '/^$/ { on = 0 } on && /^  / { print $1 } /^Commands:/ { on = 1 }')

    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ $word == = ]]; then
            continue
        elif [[ -n $flag ]]; then
            flag=
        elif [[ $word == -o || ($word == --* && $help =~ \ $word\ [^\ ]) ]]; then
            flag=$word
        elif [[ -z $command && $'\n'$commands$'\n' == *$'\n'"$word"$'\n'* ]]; then
            command=$word
            help=$("$program" "$command" --help)
        elif [[ -n $command && $word != -?* ]]; then
            operands+=1
        fi
    done

    if [[ -z $command ]]; then
        [[ $current == -* ]] && commands='--help --version'
        echo "$commands"
    elif [[ -n $flag ]]; then
        awk -v flag="$flag" '$1 == flag && $2 ~ /^[a-z]/ { gsub(/\|/, " ", $2); print $2 }' <<<"${help#*Flags:}"
    elif [[ $current == -* ]]; then
        awk '/^  -/ { print $1 == "-o," ? $2 : $1 }' <<<"${help#*Flags:}"
    elif ((operands == 0)); then
        # The first operand's choices follow the usage line, or stand in it.
        awk 'NR == 1 && $4 ~ /^[a-z]/ { words = $4 } NR == 2 && $2 == "is" { words = $3 }
            END { gsub(/\|/, " ", words); print words }' <<<"$help"
    fi
}

_topsweep() {
    local current=${COMP_WORDS[COMP_CWORD]#=}
    mapfile -t COMPREPLY < <(compgen -W "$(_topsweep_words "$current")" -- "$current")
}

complete -o default -F _topsweep topsweep
