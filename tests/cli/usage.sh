#!/bin/bash
# Help, bad usage, and the man page and completion, for every command.
# shellcheck source=tests/cli/helper.sh
source "${top_srcdir:?}/tests/cli/helper.sh"
# shellcheck source=man/topsweep.bash
source "$top_srcdir/man/topsweep.bash"

# completions WORD...: what Tab offers for the last word.
completions() {
    COMP_WORDS=(topsweep "$@")
    COMP_CWORD=$#
    _topsweep
    echo "${COMPREPLY[*]}"
}

page=$(sed 's/\\-/-/g' "${top_builddir:?}/man/topsweep.1")
read -ra commands < <(completions '')
((${#commands[@]} >= 5)) || fail 'expected the commands'
for command in "${commands[@]}"; do
    shows "Usage: topsweep $command " topsweep "$command" --help
    help=$stdout
    [[ -z $(awk 'length > 80' <<<"${help%Example:*}") ]] || fail 'a line is over 80 columns'
    section=${page#*".SS \"topsweep $command "}
    [[ $section != "$page" ]] || fail "the man page lacks $command"
    for flag in $(completions "$command" --); do
        [[ $page == *"\\fB$flag"* ]] || fail "the man page lacks $command $flag"
    done
    succeeds bash -e -o pipefail -c "${help#*$'\nExample:\n'}"
done

prints 'count' completions cou
prints 'graph' completions count --json --threads 2 g
prints 'segments' completions pairs ''
prints 'random' completions generate ra
prints '--method' completions count lines --me
prints 'auto sweep direct' completions count --method ''
prints 'direct' completions count --method = d
prints '' completions count lines ''

shows 'topsweep 1.' topsweep --version
shows 'Commands:' topsweep -h
shows 'Usage: topsweep count' topsweep help count
shows 'Usage: topsweep count' topsweep count --wrong -h
refuses 2 "no command*topsweep --help" topsweep
refuses 2 'unknown command "cuont"; did you mean count' topsweep cuont lines -
refuses 2 'unknown flag "--jsn"; did you mean --json' topsweep count ngon 5 --jsn
refuses 2 'count has no flag "--exact"*topsweep count --help' topsweep count ngon 5 --exact
refuses 2 'missing FILE' topsweep count lines
refuses 2 'unexpected argument "6"' topsweep count ngon 5 6
refuses 2 'KIND must be lines|graph|segments|ngon|planes|solid, not "line"' topsweep count line -
refuses 2 'KIND must be segments' topsweep pairs lines -
refuses 2 'N must be an integer from 1 to 2000, not "-5"' topsweep count ngon -5
refuses 2 '--threads needs a value' topsweep count ngon 5 --threads --json
refuses 2 '--threads must be an integer' topsweep count ngon 5 --threads 18446744073709551617
refuses 2 '--json takes no value' topsweep count ngon 5 --json=yes
refuses 2 '--method must be auto|sweep|direct' topsweep count ngon 5 --method fast
refuses 2 'I in --shard*1 to 4' topsweep count ngon 5 --shard 0/4
refuses 2 '--shard takes I/N' topsweep count ngon 5 --shard 4
refuses 2 'neither --shard' topsweep count ngon 5 --shard 1/4 --only pairs
refuses 2 'not both' topsweep vertices lines examples/lines.txt --exact --digits 3
refuses 2 'crossing|contact|end|infinity, not "x"' topsweep vertices ngon 5 --only crossing,x
refuses 2 '--columns must name the columns of x y' topsweep count graph examples/points.txt --columns 1
refuses 2 'numbered from 1' topsweep count graph examples/points.txt --columns 0,1
refuses 2 'no short family' topsweep generate short 5 --kind lines

finish
