#!/usr/bin/env bash
# Large files, whose plain rows take a short cut and are added by a second thread. The digest in a
# shard shows that every number is the same as when it is read the long way.
# shellcheck source=tests/formats/helper.sh
. "${top_srcdir:?}/tests/formats/helper.sh"

# rows COUNT: short segments that lie apart, in many spellings. The library alone reads the last few.
rows() {
    awk -v count="$1" 'BEGIN {
        split("%d %d. %d.50 %d.25e0 %d000E-3 %d.123456789 -%d.0625 %d.0000000000001 +%d %d/1 %d.00000000000000000001", form)
        for (i = 1; i <= count; i++) {
            x = sprintf(form[1 + i % (i % 1000 == 7 ? 11 : 8)], i)
            print x, i, x, i ".5"
        }
    }'
}

digest() {
    topsweep count segments "$@" --shard 1/1000 --quiet | grep -o '"digest":[0-9]*'
}

# A fraction is never plain, so this file is read by the library's parser alone.
rows 2600 >blanks
sed -E 's/ ([0-9]+) / \1\/1 /' blanks >fractions
expected=$(digest fractions)
[[ -n $expected ]] || fail 'expected a digest'
prints "$expected" digest blanks
for separator in ',' ', ' ';' '|' $'\t' '   ' ' ; '; do
    prints "$expected" digest - < <(sed "s/ /$separator/g" blanks)
done
prints "$expected" digest - < <(sed 's/$/\r/' blanks)
prints "$expected" digest - < <(tr '\n' '\r' <blanks)
prints "$expected" digest - < <(awk '{ print } NR % 300 == 0 { print "\n# 1 2 3 4 and more" }' blanks)
prints "$expected" digest - < <(echo 'id,y1,x1,kind,x2,y2' && awk '{ print "\"" NR "\"," $2 "," $1 ",a road," $3 "," $4 }' blanks)
prints "$expected" digest - < <(sed -E 's/(.*) (.*) (.*) (.*)/LINESTRING (\1 \2, \3 \4)/' blanks)
prints "$(digest fractions --numbers binary)" digest blanks --numbers binary

# What is wrong far down a file is found, on its own line.
spoil() {
    sed "s/ /,/g; 2500s/.*/$1/" blanks
}
refuses 1 ':2500:*has 5 fields' topsweep crossings - < <(spoil 1,2,3,4,5)
refuses 1 ':2500:*has 3 fields' topsweep crossings - < <(spoil 1,2,3)
refuses 1 ':2500: "4x"' topsweep crossings - < <(spoil 1,2,3,4x)
refuses 1 ':2500:*missing' topsweep crossings - < <(spoil 1,2,NA,4)
shows '"shapes": 2600,' topsweep crossings - --json --skip-missing < <(spoil 1,2,NA,4)
prints $'2501\t2601\toverlap' topsweep pairs segments - --skip-missing < <(spoil 1,2,NA,4 && spoil 0 | sed -n 2501p)
refuses 1 ':2500:*radius' topsweep circles - < <(seq 2600 | sed 's/.*/&000,0,1/; 2500s/1$/-1/')
refuses 1 ':2500:*line' topsweep halfplanes - < <(seq 2600 | sed 's/.*/1,7,&/; 2500s/1,7/0,0/')
refuses 1 ':2501: column 1, left out until now' topsweep triangle - < <(echo kind,u,v && seq 2600 | sed 's/.*/a,&,7/; 2500s/a/5/')
refuses 1 ':2500: "1.200" is ambiguous' topsweep triangle - < <(seq 2600 | sed 's/.*/&;950/; 2500s/950/1.200/')
succeeds topsweep fit theil-sen - < <(echo name,x,y && seq 2600 | sed 's/.*/a,&,7/; $s/a/Total/')
noted '"Total"'

# Enough rows for several batches. Only the last one crosses another, the first.
{ rows 90000 && echo '0 1.25 2 1.25'; } >many
sed -E 's/(.*) (.*) (.*) (.*)/LINESTRING (\1 \2, \3 \4)/' many >many.wkt
sed -i 's/+/ /; /\//d; /0000000000000000001/d' many many.wkt
last=$(($(wc -l <many)))
for threads in 1 2; do
    crosses "1,5/4,1,$last,," many --threads $threads
    crosses "1,5/4,1,$last,," many.wkt --threads $threads
done

finish
