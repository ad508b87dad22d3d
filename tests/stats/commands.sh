#!/usr/bin/env bash
# The commands lms, depth, contours, median and bagplot, on inputs whose answers are plain to see.
# shellcheck source=../cli/helper.sh
source "${top_srcdir:?}/tests/cli/helper.sh"

printf '%s\n' '0 0' '2 0' '2 2' '0 2' >square.txt
printf '%s\n' 'x,y' '0,1' '2,2' '4,3' '6,40' '8,-9' >line.csv
printf '%s\n' '0 0' '1 1' '2 0' >roof.txt
printf '%s\n' 'who,x,y' 'a,0,0' 'b,NA,1' 'c,1,1' 'd,2,2' >named.csv
printf '%s\n' '1 1' '1 0' '9 9' >at.txt
: >empty.txt
named=(named.csv --columns 'x,y' --names who --skip-missing)

prints '{"slope": "1/2", "intercept": "1", "h": 3, "residual": "0"}' topsweep lms line.csv --json
prints '{"slope": "0", "intercept": "1/2", "h": 3, "residual": "1/2", "residuals": ["-1/2", "1/2", "-1/2"]}' \
    topsweep lms roof.txt --h 3 --residuals --json
shows $'row\tresidual\tstrip\n1\t0\tin\n2\t0\tin\n3\t0\tin\n4\t36\tout\n5\t-14\tout' \
    topsweep lms line.csv --residuals
shows $'row\tname\tresidual\tstrip\n1\ta\t0\tin\n3\tc\t0\tin' topsweep lms "${named[@]}" --residuals
shows '"slope": "-1"' topsweep lms roof.txt --json # of three exact fits, the least slope
refuses 1 'no slope is determined*same x' topsweep lms - <<<$'1 2\n1 3\n1 5'
refuses 1 'no slope is determined*two rows' topsweep lms - <<<'1 2'
refuses 2 '--h is 4*only 3 rows' topsweep lms roof.txt --h 4
refuses 2 '--h' topsweep lms roof.txt --h 0
refuses 1 'absent.txt' topsweep lms absent.txt

# Tight clusters beside wide ones, where the doubles place a slab's border only roughly.
cases=$top_srcdir/tests/stats/cases
shows '"residual": "6281249999646452901/124999999990010000"' topsweep lms "$cases/lms-default.txt" --json
shows '"residual": "8374999996999407/166666666574000"' \
    topsweep lms "$cases/lms-pruned.txt" --h 46 --method search --json
shows '"residual": "2512499992972869/49999999774000"' \
    topsweep lms "$cases/lms-refused.txt" --h 98 --method search --json

prints '{"depths": [1, 1, 1, 1]}' topsweep depth tukey square.txt --json
prints '{"depths": [3, 3, 3, 3]}' topsweep depth simplicial square.txt --json
prints $'row\tdepth\n1\t2\n2\t1\n3\t0' topsweep depth tukey square.txt --at at.txt
prints '{"depths": [4, 2, 0]}' topsweep depth simplicial square.txt --at at.txt --json
prints '{"depths": [1, 2, 1], "rows": [1, 3, 4], "names": ["a", "c", "d"]}' \
    topsweep depth tukey "${named[@]}" --json
prints '{"depths": []}' topsweep depth tukey empty.txt --json
refuses 2 'tukey*simplicial' topsweep depth oja square.txt
refuses 1 'absent.txt' topsweep depth tukey square.txt --at absent.txt

prints $'depth\tx\ty\n1\t0\t0\n1\t2\t0\n1\t2\t2\n1\t0\t2\n2\t1\t1' topsweep contours square.txt
prints '{"contours": [{"depth": 2, "polygon": [["1", "1"]]}, {"depth": 7, "polygon": []}]}' \
    topsweep contours square.txt --depths 7,2,2 --json
prints $'depth\tx\ty' topsweep contours square.txt --depths 7
[[ $stderr == *'no point has depth 7'* ]] || fail 'expected a note'
prints '{"contours": []}' topsweep contours empty.txt --json
for depths in 0 '1,' ',1' '1,x' -2 ''; do
    refuses 2 '--depths' topsweep contours square.txt --depths "$depths"
done

prints '{"depth": 2, "point": ["1", "1"]}' topsweep median tukey square.txt --json
prints '{"depth": 1, "point": ["1", "1/3"]}' topsweep median tukey roof.txt --json
prints '{"depth": 4, "point": ["1", "1"]}' topsweep median simplicial square.txt --json
refuses 1 'no rows' topsweep median tukey empty.txt
seq 10001 | sed 's/.*/& &/' >many.txt
refuses 1 'too many points*median tukey' topsweep median simplicial many.txt

# The square's centre is its deepest region and holds no row, so the bag is half of the hull.
prints '{"median": ["1", "1"], "depth": 2, "bag": [["1/2", "1/2"], ["3/2", "1/2"], ["3/2", "3/2"], ["1/2", "3/2"]], "fence": [["0", "0"], ["2", "0"], ["2", "2"], ["0", "2"]], "loop": [["0", "0"], ["2", "0"], ["2", "2"], ["0", "2"]], "outliers": []}' \
    topsweep bagplot square.txt --factor 2 --json
shows '"outliers": [1, 2, 3, 4]' topsweep bagplot square.txt --factor 1.99999999999999999999999 --json
shows $'part\tx\ty\nbag\t0.5\t0.5' topsweep bagplot square.txt
printf '%s\n' 'who,x,y' a,0,0 b,1,1 c,2,2 d,3,3 e,4,4 f,5,5 g,6,6 'h<&,90,90' >far.csv
shows '"outliers": [8], "names": ["h<&"]' topsweep bagplot far.csv --columns x,y --names who --json -o plot.svg
succeeds grep -qF '>h&lt;&amp;<' plot.svg
refuses 1 'no rows' topsweep bagplot empty.txt
for factor in 0.5 -3 x ''; do
    refuses 2 '--factor' topsweep bagplot square.txt --factor "$factor"
done
refuses 2 '--factor' topsweep bagplot square.txt --factor $'\e[31m'
[[ $stderr != *$'\e'* ]] || fail "an escape reached the terminal"

# The legend's count of labels is text alone: Ipe would stroke a path that has no colour.
for i in {1..400}; do echo "$i $((i * i % 401))"; done >many.txt
succeeds topsweep bagplot many.txt --factor 1 -o many.ipe
succeeds grep -q labelled many.ipe
if grep '<path ' many.ipe | grep -qv 'stroke=\|fill='; then fail "a path has no colour"; fi

# No result depends on the method or the threads.
for command in lms 'median tukey' 'contours --depths 3,20' bagplot; do
    read -ra words <<<"$command examples/seedlings.csv --json"
    prints "$(topsweep "${words[@]}" --method sweep --threads 1)" \
        topsweep "${words[@]}" --method search --threads 3
    refuses 2 'auto*sweep*search' topsweep "${words[@]}" --method direct
done

# The picture of many rows stays small.
awk 'BEGIN { for (i = 1; i <= 20000; i++) print i * 7919 % 2003, i * i % 1009 }' >crowd.txt
for command in lms 'contours --depths 1,4000' bagplot; do
    read -ra words <<<"$command"
    succeeds topsweep "${words[@]}" crowd.txt -o plot.svg
    (($(wc -c <plot.svg) < 600000)) || fail "the picture of $command is large"
done

# A picture goes to the file and the result to standard output. A header stays text.
printf '%s\n' '<b>&x,"y ]]>"' '0,0' '1,1' '2,2' '3,3' >marked.csv
printf '%s\n' 'x,y' '1e400,1e-400' '2e400,3e-400' '5e400,2e-400' '3e400,9e-400' >extreme.csv
commands=(lms contours 'contours --depths 1,2,99' 'depth tukey' 'depth simplicial --at at.txt'
    'median tukey' 'median simplicial' bagplot)
for command in "${commands[@]}"; do
    read -ra words <<<"$command"
    for file in examples/seedlings.csv extreme.csv square.txt marked.csv; do
        prints "$(topsweep "${words[@]}" "$file" --json)" \
            topsweep "${words[@]}" "$file" --json -o plot.svg
        ! grep -qiwE 'nan|inf' plot.svg || fail 'a coordinate is not finite'
        ! command -v xmllint >/dev/null || succeeds xmllint --noout plot.svg
    done
    succeeds grep -qF '&lt;b&gt;&amp;x' plot.svg
done
succeeds topsweep lms line.csv -o plot.svg
succeeds grep -qF '3 in the strip' plot.svg
succeeds topsweep contours empty.txt -o plot.svg
succeeds topsweep depth tukey empty.txt -o plot.svg
succeeds topsweep contours - -o plot.ipe <<<'3 4'
succeeds grep -q '<ipe' plot.ipe

# Any other name receives the result; a failure leaves the file alone.
prints '' topsweep median tukey square.txt --json -o result.json
refuses 1 'no slope' topsweep lms empty.txt -o result.json
prints '{"depth": 2, "point": ["1", "1"]}' cat result.json
refuses 2 '.png*.svg' topsweep lms line.csv -o plot.png
finish
