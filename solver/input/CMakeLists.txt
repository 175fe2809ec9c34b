add_library(
  wvc_input STATIC
  attributed_graph.cpp
  decompress.cpp
  detect.cpp
  dimacs.cpp
  edge_layout.cpp
  edge_list.cpp
  encoding.cpp
  file_bytes.cpp
  gml.cpp
  graph6.cpp
  graphml.cpp
  input.cpp
  matrix_market.cpp
  metis.cpp
  name_index.cpp
  number_style.cpp
  rows.cpp
  scanner.cpp
  source.cpp
  table.cpp
  text.cpp
  weights_file.cpp)
target_link_libraries(wvc_input PUBLIC wvc_certify)

# A program takes the archives where there are any, since loading six libraries costs as much as a small solve.
# A shared library cannot: they are not position-independent.
foreach(library z bz2 lzma zstd expat utf8proc)
  find_library(WVC_SHARED_${library} ${library} REQUIRED)
  find_library(WVC_STATIC_${library} NAMES lib${library}.a ${library} REQUIRED)
  target_link_libraries(
    wvc_input INTERFACE "$<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>,${WVC_STATIC_${library}},${WVC_SHARED_${library}}>")
endforeach()
