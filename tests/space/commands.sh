#!/bin/bash
# The commands in space, against published counts and answers that can be seen by eye.
# shellcheck source=tests/cli/helper.sh
source "${top_srcdir:?}/tests/cli/helper.sh"

# cells_of KIND CELLS FAMILY N [FLAG...]
cells_of() {
    topsweep generate "${@:3}" >family.txt
    shows "\"cells\": $2" topsweep count "$1" family.txt --json
}
cells_of planes 5040, braid 7
cells_of planes 16807, shi 6     # (n + 1)^(n - 1)
cells_of planes 5040, catalan 5  # OEIS A001761
cells_of planes 246, linial 5    # A007889
cells_of planes 11292, resonance 5 # A034997
cells_of planes 1882, threshold 4 # A000609
cells_of planes 4526, convex 30 --kind planes # (n^3 + 5 n + 6) / 6
cells_of planes 386, random 10 --dimension 4 # C(10, 0) + ... + C(10, 4)
cells_of solid '4}' grid 2 --dimension 2 # A333539
cells_of solid '96}' grid 2 --kind solid
cells_of solid '570048}' grid 2 --dimension 4
cells_of solid '2}' grid 3 --dimension 1

# Constant terms of about 2^-300, of which some are too small for a vector's rounded copy.
cases=$top_srcdir/tests/space/cases
shows '"faces_by_dimension": [4, 13, 10]' topsweep count planes "$cases/planes-tiny.txt" --json
shows '"faces_by_dimension": [8, 42, 66, 33]' topsweep count planes "$cases/planes-tiny-3d.txt" --json

# A header names the coefficients of planes in any order, and no column is dropped.
prints $'x\ty\tz\trows\n1\t2\t3\t1,2,3' topsweep vertices planes - --quiet <<<$'d,c,b,a\n1,0,0,1\n2,0,1,0\n3,1,0,0'
shows '"dimension": 4' topsweep count planes - --json <<<$'a,b,c,u,v\n1,0,0,1,5\n7,0,1,0,2'

# The 20 planes through three corners of a cube, by a brute force over vectors of signs.
printf '%s\n' {'1 0 0','0 1 0','0 0 1'}\ {0,1} {'1 1 0','1 0 1','0 1 1'}\ 1 {'1 -1 0','1 0 -1','0 1 -1'}\ 0 \
    '1 1 1 '{1,2} {'-1 1 1','1 -1 1','1 1 -1'}\ {0,1} >cube.txt
shows '[83, 504, 852, 432], "bounded_by_dimension": [83, 322, 408, 168]' topsweep count planes cube.txt --json
shows '"characteristic": [1, -20, 131, -280]' topsweep count planes cube.txt --json

# A347753, by both methods and in shards.
printf '%s\n' {0,1}\ {0,1}\ {0..2} >box.txt
shows '"cells": 2968}' topsweep count solid box.txt --json --method sweep
for part in 3 1 2; do topsweep count solid box.txt --shard $part/3; done >shards.txt
shows '"cells": 2968}' topsweep merge shards.txt --json
topsweep count planes examples/planes.txt --shard 1/3 >>shards.txt
refuses 1 'foreign shard' topsweep merge shards.txt

# A shard of format 2, which every later release must merge.
tetrahedron='{"inputs": 4, "distinct": 4, "dimension": 3, "faces_by_dimension": [4, 18, 28, 15], '
tetrahedron+='"bounded_by_dimension": [4, 6, 4, 1], "cells": 15, "bounded_cells": 1, '
tetrahedron+='"characteristic": [1, -4, 6, -4]}'
prints "$tetrahedron" topsweep count planes examples/planes.txt --json
{
    echo '{"format":2,"part":1,"parts":2,"digest":4375471887832159,"kind":7,"inputs":4,"distinct":4,"points":0,"point_edges":0,"pairs":0,"merges":0,"dimension":3,"confined":0,"degrees":[],"links":[],"work":[0,6,1,0,2,4,3,10,4,0],"whitney":[0,3,10,8,11,4,20,6,21,6,22,2,30,1,31,2,32,2,33,1],"check":8395841719936050}'
    topsweep count planes examples/planes.txt --shard 2/2
} >shards.txt
prints "$tetrahedron" topsweep merge shards.txt --json
prints "$tetrahedron" topsweep count planes - --json <<<$'id,a,b,c,d\n1,1,0,0,0\n2,0,1,0,0\n3,0,0,1,0\n4,1,1,1,1'

# Half-spaces: one octant, a slab with nothing in it, and none at all.
printf '%s\n' '-1 0 0 0' '0 -1 0 0' '0 0 -1 0' >octant.txt
prints '{"inputs": 4, "distinct": 4, "dimension": 3, "faces_by_dimension": [0, 0, 1, 2], "cells": 2}' \
    topsweep count planes examples/planes.txt --within octant.txt --json
shows '[0, 0, 0, 0], "cells": 0}' topsweep count planes examples/planes.txt --json --within - <<<$'1 0 0 0\n-1 0 0 0'
shows '[4, 18, 28, 15], "cells": 15}' topsweep count planes examples/planes.txt --json --within /dev/null

sorted() {
    "$@" | sort
}
printf '%s\n' name,a1,a2,a3,c p,3,0,0,1 q,0,1,0,2 '=r,0,0,1,0' s,0,-2,0,-4 >named.csv
prints $'x\ty\tz\trows\tnames\n1/3\t2\t0\t1,2,3,4\tp,q,=r,s' topsweep vertices planes named.csv --names name --exact
prints $'x,y,z,rows\n0.3333333333333333,2,0,1 2 3 4' topsweep vertices planes named.csv --format csv
prints '{"vertices": [{"point": ["1/3", "2", "0"], "rows": [1, 2, 3, 4]}]}' topsweep vertices planes named.csv --json
shows $'x1\tx2\tx3\tx4\trows' topsweep vertices planes - <<<'1 0 0 0 0'
prints $'++\tfalse\t2\n+-\ttrue\t1/2\n--\tfalse\t-1\nsigns\tbounded\tx' sorted topsweep cells planes - <<<$'5 0\n1 1'
shows '{"signs": "+++-", "bounded": true, "point": ["1/4", "1/4", "1/4"]}' \
    topsweep cells planes examples/planes.txt --format jsonl

# The centre of an octahedron, and a corner.
printf '%s\n' x,y,z 1,0,0 -1,0,0 0,1,0 0,-1,0 0,0,1 0,0,-1 0,0,0 >star.csv
prints '{"depths": [1, 1, 1, 1, 1, 1, 4]}' topsweep depth tukey star.csv --dimension 3 --json
prints '{"depths": [1, 1, 1, 1, 1, 1, 4]}' topsweep depth tukey star.csv --columns z,x,y --json
prints '{"depths": [4, 0]}' topsweep depth tukey star.csv --dimension 3 --json --at - <<<$'0 0 0\n1 1 1'
refuses 1 'ambiguous*--dimension 3' topsweep depth tukey star.csv
refuses 1 'limit for depth is 5' topsweep depth tukey star.csv --dimension 6
refuses 2 'only tukey' topsweep depth simplicial star.csv --dimension 3
refuses 2 'only depths in 2 dimensions' topsweep depth tukey star.csv --dimension 3 -o plot.svg

# At z = 1/2 three of the four planes leave a triangle.
shows '3 lines, 3 vertices' topsweep draw planes examples/planes.txt --section 0,0,2,1 --format svg --labels
shows '>4</text>' topsweep draw planes examples/planes.txt --format svg --labels --window -0.4,-0.4,1.4,1.4
refuses 2 '--section takes A,B,C,D' topsweep draw planes examples/planes.txt --section 0,0,0,1 --format svg
refuses 1 'only planes in 3 dimensions' topsweep draw planes - --format svg <<<'1 2 3'

refuses 1 'do not span their 3-dimensional space' topsweep count solid - <<<$'0 0 0\n1 0 0\n0 1 0\n1 1 0'
refuses 1 'is no hyperplane' topsweep count planes - <<<$'1 0 0 0\n0 0 0 1'
refuses 1 'has 9 dimensions, and the limit is 8' topsweep count planes - <<<'1 0 0 0 0 0 0 0 0 0'
refuses 1 'its dimension is not known' topsweep count planes /dev/null
refuses 1 'd = 3' topsweep count planes examples/planes.txt --within - <<<'1 0 0'
refuses 2 '--within is for the kind planes' topsweep count lines examples/lines.txt --within octant.txt
topsweep generate random 1000 --dimension 8 >many.txt
refuses 1 '63 bits' topsweep count planes many.txt

finish
