#!/usr/bin/env bash
# Lists of coordinates, as people paste them.
# shellcheck source=tests/formats/helper.sh
. "${top_srcdir:?}/tests/formats/helper.sh"

# Each is a bow tie, which crosses itself only on the side that closes it.
for text in '[[0,0],[2,0],[0,2],[2,2],[0,0]]' '[[[0, 0], [2, 0], [0, 2], [2, 2], [0.0, 0]]]' \
    '[[[[0,0,7],[2,0,7],[0,2,7],[2,2,7],[0,0,7]]]]' '[(0, 0), (2, 0), (0, 2), (2, 2), (0, 0)]' \
    '(0,0), (2,0), (0,2), (2,2), (0,0)' $'(0, 0)\n(2, 0)\n(0, 2)\n(2, 2)\n(0, 0)' \
    $'[[0. 0.]\n [2. 0.]\n [0. 2.]\n [2. 2.]\n [0. 0.]]' $'[\r\n [\r\n  0,\r\n  0\r\n ], [2,0],[0,2],[2,2],[0,0]]' \
    'p = Polygon([(0, 0), (2, 0), (0, 2), (2, 2), (0, 0)])' '{{0,0},{2,0},{0,2},{2,2},{0,0}};' \
    '[{X:0,Y:0},{X:2,Y:0},{"x": 0, "y": 2},{X:2,Y:2},{X:0,Y:0}]' '0,0, 2,0, 0,2, 2,2' \
    '{Point64(0,0), Point64(2,0), Point64(0,2), Point64(2,2), Point64(0,0)}' \
    'MakePath({0,0, 2,0, 0,2, 2,2})' 'np.array([[0,0],[2,0],[0,2],[2,2],[0,0]]) # a comment'; do
    shows '"shapes": 1, "simple": false, "faults": [{"point": ["1", "1"], "shape": 1, "kind": "cross"}]' \
        topsweep simple - --json <<<"$text"
done
shows '"simple": true' topsweep simple - --json <<<'[(0, 0), (2, 0), (0, 2), (2, 2)]'
noted 'open lines'

for text in '[[[0,0],[2,2]],[[0,2],[2,0]]]' $'[(0,0),(2,2)]\n[(0,2),(2,0)]' '[[0,0,2,2],[0,2,2,0]]' \
    '[[[[0,0],[2,2]],[[5,5],[6,6]]],[[[0,2],[2,0]]]]' 'array([[[0,0],[2,2]],[[0,2],[2,0]]])'; do
    crosses '1,1,1,2,,' - <<<"$text"
done
shows '"shapes": 2, "total": 2' topsweep crossings - --json <<<$'0,0, 4,0, 4,4, 0,4\n2,2, 6,2, 6,6, 2,6'
rings='[[0,0],[9,0],[0,9],[0,0]], [[1,1],[2,1],[1,2],[1,1]]'
shows '"shapes": 2' topsweep simple - --json <<<"[$rings]"
noted 'one more pair of brackets'
shows '"shapes": 1' topsweep simple - --json <<<"[[$rings]]"
shows '"crossings": 1,' topsweep count graph - --json <<<'[(0, 0), (1, 0), (1, 1), (0, 1)]'

rejects ':1:*truncated' '[[0, 0], [1, 1]'
rejects ':1:*nothing is open' '[(0, 0], (1, 1)]'
rejects ':1:*not all nested alike' '[[0, 0], [[1, 1], [2, 2]]]'
rejects ':1:*both numbers and lists' '[[0, 0], [1, [2, 2]]]'
rejects ':1:*5 numbers' '[0, 0, 1, 1, 2]'
rejects ':2:*expected a number*nan' $'[[0, 0],\n[nan, 1]]'
rejects ':1:*expected a number*"y' '[{x: 0, y: 0}, {y: 1, x: 2}]'
rejects ':1:*32 levels' "$(repeat '[' 40)0, 0]"

finish
