Creator "wvc"
graph [
  node [ id 0 label "Zürich" weight 3.5 graphics [ x 1 ] ]
  node [ id 1 label "K&#246;ln" weight 1250 ]
  node [ id 2 label "A &amp; B" weight 2 ]
  edge [ source 0 target 1 weight 9 ]
  edge [ source 1 target 2 ]
]
