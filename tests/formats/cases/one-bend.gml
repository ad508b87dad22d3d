graph [
 node [ id 0 graphics [ x 0.0 y 0.0 ] ]
 node [ id 1 graphics [ x 100.0 y 0.0 ] ]
 node [ id 2 graphics [ x 50.0 y 20.0 ] ]
 node [ id 3 graphics [ x 50.0 y 150.0 ] ]
 edge [ source 0 target 1 graphics [ Line [ point [ x 0.0 y 0.0 ] point [ x 100.0 y 100.0 ] point [ x 100.0 y 0.0 ] ] ] ]
 edge [ source 2 target 3 ]
]
