#!/usr/bin/env bash
# Drawings in GML, GEXF, XGMML, Cytoscape's JSON, and the GraphML of yEd and yEd Live.
# shellcheck source=tests/formats/helper.sh
. "${top_srcdir:?}/tests/formats/helper.sh"

# The first edge starts at the right side of its node, (1, 0), and so passes (2, 1).
gml='Creator "yFiles" Version "2.2"
# A comment.
graph [ label "two
lines ]"
  node [ id 0 graphics [ x 0 y 0 w 2 h 2 ] ] node [ id 1 graphics [ x 3.0 y 2 w 2 h 2 ] ]
  node [ id 2 pos 2 pos -1 ] node [ id 3 x 2 y 5 ]
  edge [ source 0 target 1 label "up" edgeAnchor [ xSource 1.0 ] ]
  edge [ source 2 target 3 ] ]'
crosses '2,1,1,2,0-1,2-3' - <<<"$gml"
crosses '2,1,1,2,up,2-3' - --names label <<<"$gml"
crosses '' - <<<"${gml/target 3/target 3 graphics [ visible 0 ]}"
noted 'not drawn*the first is edge 2'
rejects ':*truncated GML' "${gml%]}"
rejects ':*malformed GML: expected a value' "${gml/id 3 x 2 y 5/id}"
rejects ':*second graph' "$gml $gml"
rejects ':6: the node "3" has no position' "${gml/x 2 y 5/}"
refuses 1 'limit of 128 levels' capped topsweep crossings - < <(echo 'graph [' && yes 'a [')

if reads yajl; then
    items='{"data": {"id": "a"}, "position": {"x": 0, "y": 0}}, {"group": "nodes", "data": {"id": "b"}, "position": {"x": 2, "y": 2}},
        {"data": {"id": "c"}, "position": {"x": 0, "y": 2}}, {"data": {"id": "d"}, "position": {"x": 2, "y": 0}},
        {"data": {"id": "e", "source": "a", "target": "b", "w": NaN, "note": "NaN \" Infinity"}},
        {"data": {"source": "c", "target": "d", "w": -Infinity}}'
    crosses '1,1,1,2,a-b,c-d' - <<<"[$items]"
    crosses '1,1,1,2,"NaN "" Infinity",c-d' - --names note <<<"{\"elements\": [$items]}"
    rejects ':*"Infinity": *finite' "[${items/\"x\": 2/\"x\": Infinity}]"
    # A compound node need not have a position.
    crosses '1,1,1,2,a-b,c-d' - <<<"[{\"data\": {\"id\": \"g\"}}, ${items/\"a\"/\"a\", \"parent\": \"g\"}]"
    # NaN is found wherever the file is cut into pieces.
    for blanks in {32740..32760}; do
        crosses '1,1,1,2,a-b,c-d' - <<<"{\"a\":$(repeat ' ' "$blanks")[NaN,Infinity], \"elements\": [$items]}"
    done
fi

if ! reads expat; then
    finish
    exit
fi

for namespace in www.gexf.net/1.1draft www.gexf.net/1.2draft gexf.net/1.2 gexf.net/1.3; do
    crosses '1,1,1,2,up,c-d' - --names kind <<GEXF
<gexf xmlns="http://$namespace" xmlns:ns0="http://$namespace/viz"><graph>
<attributes class="node"><attribute id="0" title="x"/><attribute id="1" title="y"/></attributes>
<attributes class="edge"><attribute id="0" title="kind"/></attributes>
<nodes><node id="a"><ns0:position x="0" y="0" z="0"/></node><node id="b"><ns0:position x="2" y="2"/></node>
<node id="c"><attvalues><attvalue for="0" value="0"/><attvalue for="1" value="2"/></attvalues></node>
<node id="d"><attvalues><attvalue for="0" value="9"/></attvalues><ns0:position x="2" y="0"/></node></nodes>
<edges><edge source="a" target="b"><attvalues><attvalue for="0" value="up"/></attvalues></edge>
<edge source="c" target="d"/></edges></graph></gexf>
GEXF
done

xgmml='<graph label="g" xmlns:cy="http://www.cytoscape.org"><att name="name" value="g"/>
<node id="1"><graphics x="0" y="0"><att name="NODE_LABEL" value="a"/></graphics></node><node id="2"><graphics x="4" y="0"/></node>
<node id="3"><graphics x="2" y="1"/></node><node id="4"><graphics x="2" y="3"/></node>
<edge source="1" target="2"><graphics><att name="edgeBend"><att name="handle" x="0" y="2"/><att name="handle" x="4" y="2"/></att></graphics></edge>
<edge source="3" target="4"><graphics><att name="EDGE_VISIBLE" value="true"/></graphics></edge></graph>'
crosses '2,2,1,2,1-2,3-4' - <<<"$xgmml"
crosses '' - <<<"${xgmml/true/false}"
noted 'not drawn'

# Names keep their letters in any encoding that the file declares.
named=${xgmml//\"4\"\><graphics/\"é€\"\><graphics}
named=${named/target=\"4\"/target=\"é€\"}
for encoding in windows-1252 utf8 UTF-16; do
    crosses '2,2,1,2,1-2,3-é€' - < <(iconv -f UTF-8 -t $encoding <<<"<?xml version='1.0' encoding='$encoding'?>$named")
done

# In a closed folder of yEd, the edge a-b is not drawn, and a-c leaves from the folder's box at (0, 0).
box() {
    echo "<y:Geometry x=\"$(($1 - 1))\" y=\"$(($2 - 1))\" width=\"2\" height=\"2\"/>"
}
node() {
    echo "<node id=\"$1\"><data key=\"g\"><y:ShapeNode>$(box "$2" "$3")</y:ShapeNode></data></node>"
}
folder="<graphml xmlns:y=\"y\"><graph><node id=\"f\" yfiles.foldertype=\"folder\"><data key=\"g\"><y:ProxyAutoBoundsNode>
<y:Realizers active=\"1\"><y:GroupNode>$(box 50 50)<y:State closed=\"false\"/></y:GroupNode>
<y:GroupNode>$(box 0 0)<y:State closed=\"true\"/></y:GroupNode></y:Realizers></y:ProxyAutoBoundsNode></data>
<graph>$(node a 0 1)$(node b 4 1)<edge source=\"a\" target=\"b\"/></graph></node>
$(node c 4 4)$(node d 2 0)$(node e 2 9)<edge source=\"a\" target=\"c\"/><edge source=\"d\" target=\"e\"/></graph></graphml>"
crosses '2,2,2,3,a-c,d-e' - <<<"$folder"
noted 'not drawn*the first is edge 1'

# yEd Live: the first edge leaves a port at (2, 1), and has a bend at (6, 5).
rectangle() {
    echo "<data key=\"d\"><y:RectD X=\"$1\" Y=\"$2\" Width=\"2\" Height=\"2\"/></data>"
}
crosses '4,3,1,2,a-b,c-d' - <<GRAPHML
<graphml xmlns:y="y" xmlns:x="x"><key id="d" for="node" attr.name="NodeGeometry"/><key id="e" for="edge" attr.name="EdgeGeometry"/>
<key id="p" for="port" attr.name="PortLocationParameter"/><graph>
<node id="a">$(rectangle 0 0)<port name="p0"><data key="p"><y:FreeNodePortLocationModelParameter Ratio="1,0.5"/></data></port></node>
<node id="b">$(rectangle 9 0)<port name="p0"/></node><node id="c">$(rectangle 3 -1)</node><node id="d">$(rectangle 3 8)</node>
<edge source="a" target="b" sourceport="p0" targetport="p0"><data key="e"><x:List><y:Bend Location="6,5"/></x:List></data></edge>
<edge source="c" target="d"/></graph></graphml>
GRAPHML

finish
