#!/usr/bin/env bash
# The table of cases that the Python and R packages pass too. cases/README.md describes it.
# shellcheck source=tests/formats/helper.sh
. "${top_srcdir:?}/tests/formats/helper.sh"
cp "$top_srcdir"/tests/formats/cases/* .

while IFS=$'\t' read -r who job file other key value note; do
    [[ $who == C* ]] || continue
    case $file in
    *json | *.cyjs) reads yajl || continue ;;
    *.graphml | *.gexf | *.xgmml) reads expat || continue ;;
    *.dot | *.gv) reads cgraph || continue ;;
    esac
    case $job in
    depth) call=(depth tukey "$file" --at "$other" --dimension "$(head -n 1 "$file" | tr , '\n' | wc -l)") ;;
    lines | graph | segments) call=(count "$job" "$file") ;;
    *) call=("$job" "$file") ;;
    esac
    [[ $job == depth || $other == - ]] || call+=("$other")
    if [[ $key == refused ]]; then
        refuses 1 "$value" topsweep "${call[@]}"
        continue
    fi
    succeeds topsweep "${call[@]}" --json
    [[ $stdout =~ \"$key\":\ \[?\"?${value}[]\",}] ]] || fail "expected $key $value"
    case $note in
    any) ;;
    none) [[ -z $stderr ]] || fail 'expected no note' ;;
    *) noted "$note" ;;
    esac
done <expected.tsv
finish
