#!/usr/bin/env bash
# DOT, and the output of dot -Tplain.
# shellcheck source=tests/formats/helper.sh
. "${top_srcdir:?}/tests/formats/helper.sh"

# cgraph does not free what it has parsed of a malformed file.
export ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_leaks=0

# The arch from a to b passes (2, 3) at the parameter 1/2.
plain='graph 1 4 4
node a 0 0 0.75 0.5 <<b>x "y</b>> solid ellipse black lightgrey
node b 4 0 0.75 0.5 "two
node lines \" here" solid ellipse black lightgrey
node "c d" 2 -1 0.75 0.5 c solid ellipse black lightgrey
node e 2 5 0.75 0.5 e solid ellipse black lightgrey
edge a b:n 4 0 0 0 4 4 4 4 0 "x y" 1 1 solid black
edge "c d":"p 1" e 4 2 -1 2 1 2 3 2 5 solid black
stop'
crosses '2,3,1,2,a-b,c d-e' - <<<"$plain"
noted 'splines are flattened, to 16 segments'
shows '"inputs": 17,' topsweep count segments - --json <<<"$plain"
rejects ':8:*truncated' "${plain%stop}"
rejects ':7:*cut short' "${plain%% 4 4 4 0*}"
rejects ':7:*has 3 points' "${plain/b:n 4/b 3}"
rejects ':7:*"x" is not a number of points' "${plain/b:n 4/b x}"
rejects ':10:*after its first graph' "$plain"$'\n'"$plain"
rejects ':9:*no statement' "${plain/stop/halt}"

if ! reads cgraph; then
    rejects ':1:*DOT*without*libgraphviz-dev' 'graph { a }'
    finish
    exit
fi

dot='/* A comment. */ // Another.
Strict Graph "G" {
    node [pos="0,0"]; a; b [pos="0.2,0.6!"]
    subgraph cluster { c [pos="0,0.6,9"]; d [pos=" 0.2, 0 "] }
    c:p:n -- d [label=down]; a -- b; b -- a
}'
crosses '1/10,3/10,1,2,c-d,a-b' - <<<"$dot"
crosses '1/10,3/10,1,2,down,a-b' - --names label <<<$'\xef\xbb\xbf'"$dot"
shows '"shapes": 3, "total": 2,' topsweep crossings - --json <<<"${dot/Strict/}"

# The second edge has two splines, and crosses the first with the arrow of one.
crosses '2,3,1,2,a-b,c-c' - <<<'digraph { node [pos="9,9"]; a -> b [pos="0,0 0,4 4,4 \
4,0"]; c -> c [pos="e,2,4 s,2,0 2,1 2,1 2,2 2,2;7,7 7,7 8,8 8,8"] }'

# Four points are a spline or bends. As a spline, this one stays below the second edge.
arch='graph { a [pos="0,0"]; b [pos="4,0"]; c [pos="2,3.5"]; d [pos="2,5"]; a -- b [pos="0,0 0,4 4,4 4,0"]; c -- d }'
rejects ':*ambiguous*--edge-pos' "$arch"
crosses '2,4,1,2,a-b,c-d' - --edge-pos bends <<<"$arch"
crosses '' - --edge-pos splines <<<"$arch"
crosses '' - <<<"${arch/\{/\{ bb=\"0,0,4,5\";}"
crosses '2,4,1,2,a-b,c-d' - <<<"${arch/0,0 0,4 4,4 4,0/0,4 4,4}"
crosses '' - --edge-pos bends <<<"${arch/c -- d/c -- d [style=\"dashed,invis\"]}"
noted 'not drawn'

# cgraph alone would take minutes over such a string.
shows '"shapes": 0' topsweep crossings - --json < <(printf 'graph { a [pos="0,0" label="' && repeat 12345678 250000 && echo '"] }')
refuses 1 'limit of 16 MiB' topsweep crossings - < <(printf 'graph { a [label="' && yes | tr '\n' y)

rejects ': the node "b" has no position*dot -Tdot' 'graph { a [pos="0,0"]; a -- b }'
rejects ': the pos of the node "a" is "1 2"' 'graph { a [pos="1 2"] }'
rejects ': the pos of edge 1 has no x,y' 'graph { a [pos="1,2"]; a -- a [pos="1,2 3"] }'
rejects ':2: malformed or truncated DOT' $'graph {\na -- ; }'
rejects ':3: malformed or truncated DOT' $'graph {\r// a comment ends at a CR\ra -- ; }'
rejects ':*malformed or truncated DOT' 'graph { a [pos="1,2"'
rejects ':*malformed or truncated DOT' 'graph { a [pos="1,2"] } more'
for rest in '/* open' '"open' '<open'; do
    rejects ': truncated DOT*inside a comment or a string' "graph { a [pos=\"1,2\"] } $rest"
done
rejects ':*several graphs' 'graph { } graph { }'
rejects ':*DOT' "graph { $(repeat '{' 20000)"
if can_cap_memory; then
    nodes=$(seq -s ' ' 5000)
    refuses 1 memory capped topsweep crossings - <<<"graph { {$nodes} -- {$nodes} }"
    refuses 1 memory capped topsweep crossings - <<<"graph $(repeat '{' 1000) $nodes $(repeat '}' 1000)"
fi

# However K3,3 is laid out in two rows, its edges cross 9 times.
if command -v dot >/dev/null; then
    for format in dot xdot plain plain-ext; do
        shows '"shapes": 9, "total": 9,' topsweep crossings - --json < <(
            dot -T$format -Granksep=2 <<<'graph { {a b "c c"} -- {d e f} }')
    done
    ! reads yajl || refuses 1 "Graphviz's JSON" topsweep crossings - < <(dot -Tjson <<<'graph { a -- b }')
fi

finish
