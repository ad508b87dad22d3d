#!/usr/bin/env bash
# The command fit, on inputs whose answers can be worked out by hand.
# shellcheck source=../cli/helper.sh
source "${top_srcdir:?}/tests/cli/helper.sh"

# notes PATTERN COMMAND...: it succeeds, and part of what it tells the user matches the pattern.
notes() {
    attempt "${@:2}"
    [[ $status == 0 && $stderr == *$1* ]] || fail "expected the note: $1"
}

# The ten slopes are -4 -1 1/2 1/2 1 3/2 2 8/3 3 7. S = 8 - 2, and its variance is 50/3.
printf '%s\n' 1 3 2 9 5 >series.txt
shows '{"slope": "5/4", "intercept": "-1/4", "slope_interval": ["-4", "7"], "confidence": "19/20", "s": 6, "tau": 0.6, "p": 0.22067136191984' \
    topsweep fit theil-sen series.txt --json
shows 'slope_interval 0.5 2.67' topsweep fit theil-sen series.txt --confidence 0.7 --digits 3
shows $'slope_interval 1/2 8/3\nconfidence     7/10\ns              6\ntau            0.6' \
    topsweep fit theil-sen series.txt --confidence 7/10 --exact

# The rows' medians are 3/2, 4/3, 1, 17/6 and 5/6.
prints $'slope          4/3\nintercept      -1/3\nn              5' \
    topsweep fit repeated-median series.txt --exact
prints $'row,residual\n1,0\n2,2/3\n3,-5/3\n4,4\n5,-4/3' \
    topsweep fit repeated-median series.txt --exact --format csv
shows '"residuals": ["0", "2/3", "-5/3", "4", "-4/3"]' \
    topsweep fit repeated-median series.txt --residuals --json

# Without the slope -1, and shifted past -4, the median is the sixth of the nine.
shows $'slope          2\nintercept      -1\nslope_interval none' topsweep fit passing-bablok series.txt
printf 'old,new\n' >methods.csv
seq 1 12 | awk '{ print $1 "," 2 * $1 + 1 }' >>methods.csv
shows '"slope_interval": ["2", "2"], "intercept_interval": ["1", "1"]' \
    topsweep fit passing-bablok methods.csv --json

# A series keeps its places when values are missing, and may be one of several columns.
printf 'day,mean flow\nMon,1\nTue,NA\nWed,3\nThu,4\n' >week.csv
shows $'slope          1\nintercept      0' topsweep fit theil-sen week.csv --columns 2 --skip-missing
refuses 1 'week.csv:3*NA' topsweep fit theil-sen week.csv --columns 'mean flow'
shows 'slope          2' topsweep fit theil-sen - <<<$'mean flow\n2\n4\n6'
shows 'slope          0.5' topsweep fit theil-sen - --decimal comma <<<$'1,5\n2\n2,5'
shows 'slope          2' topsweep fit theil-sen - <<<$'1,5\n2,7\n3,9'
notes ':3: *no place in the series' topsweep fit repeated-median - <<<$'1\n2\n\n4'
refuses 1 'standard input:2*"x"' topsweep fit theil-sen - <<<$'1\nx\n3'

# Five rows lie within 1/2 of y = x, and their least squares are y = x + 1/10.
printf 'name,x,y\na,0,0.5\nb,1,0.5\nc,2,2.5\nd,3,2.5\ne,4,4.5\nf,5,50\n' >named.csv
shows '"outliers": [6], "outlier_names": ["f"], "reweighted": {"slope": "1", "intercept": "1/10", "slope_error": 0.2,' \
    topsweep fit lms named.csv --h 5 --names name --json
shows $'5\t0.5\tfalse\n6\t45\ttrue' topsweep fit lms named.csv --h 5 --residuals
notes 'the scale is 0' topsweep fit lms - <<<$'1 1\n2 2\n3 3\n4 4.001\n5 5.1'
shows '"scale": null, "outliers": [], "reweighted": null' topsweep fit lms - --json <<<$'1 1\n2 5'

notes 'too few rows for an interval' topsweep fit theil-sen - <<<$'1\n3\n2'
shows '"slope_interval": null' topsweep fit theil-sen - --json <<<$'1\n3\n2'
refuses 1 'no slope is determined*all x are equal' topsweep fit theil-sen - <<<$'1 2\n1 3\n1 5'
refuses 1 'no slope is determined*two rows' topsweep fit repeated-median - <<<'1 2'
refuses 1 'needs y to rise with x' topsweep fit passing-bablok - <<<$'9\n6\n3\n0'
refuses 2 'METHOD*theil-sen' topsweep fit huber series.txt
refuses 2 'between 0 and 1*"95"' topsweep fit theil-sen series.txt --confidence 95
refuses 2 '--confidence is for' topsweep fit lms series.txt --confidence 0.9
refuses 2 '--h*for lms' topsweep fit theil-sen series.txt --h 3

for method in theil-sen repeated-median passing-bablok lms; do
    shows 'slope          2' topsweep fit $method methods.csv -o $method.svg --threads 2
    ! command -v xmllint >/dev/null || succeeds xmllint --noout $method.svg
done
shows '95% slope interval' cat theil-sen.svg
shows 'y = x' cat passing-bablok.svg
shows 'reweighted line' cat lms.svg

finish
