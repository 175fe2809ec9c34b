find_package(nlohmann_json REQUIRED)

add_library(
  wvc_input STATIC
  format_table.cpp
  input.cpp
  vertex_list.cpp
  bytes/decompress.cpp
  bytes/encoding.cpp
  bytes/file_bytes.cpp
  bytes/signatures.cpp
  common/cells.cpp
  common/filter.cpp
  common/name_index.cpp
  common/named_graph.cpp
  common/number_style.cpp
  common/options.cpp
  common/scanner.cpp
  common/source.cpp
  common/text.cpp
  formats/attributed_graph.cpp
  formats/core_header.cpp
  formats/dimacs.cpp
  formats/foreign.cpp
  formats/gexf.cpp
  formats/gml.cpp
  formats/graph6.cpp
  formats/graphml.cpp
  formats/json.cpp
  formats/lad.cpp
  formats/lgl.cpp
  formats/matrix_market.cpp
  formats/metis.cpp
  formats/pajek.cpp
  formats/tgf.cpp
  formats/xml.cpp
  tables/adjacency_list.cpp
  tables/column.cpp
  tables/declared_size.cpp
  tables/edge_doubts.cpp
  tables/edge_evidence.cpp
  tables/edge_header.cpp
  tables/edge_layout.cpp
  tables/edge_list.cpp
  tables/headings.cpp
  tables/matrix.cpp
  tables/matrix_layout.cpp
  tables/odd_rows.cpp
  tables/rows.cpp
  tables/table.cpp
  tables/weights_file.cpp)
target_link_libraries(wvc_input PUBLIC wvc_certify PRIVATE wvc_system nlohmann_json::nlohmann_json)

# A program takes the archives where there are any, since loading six libraries costs as much as a small solve.
# A shared library cannot: they are not position-independent.
foreach(library z bz2 lzma zstd expat utf8proc)
  find_library(WVC_SHARED_${library} ${library} REQUIRED)
  find_library(WVC_STATIC_${library} NAMES lib${library}.a ${library} REQUIRED)
  target_link_libraries(
    wvc_input INTERFACE "$<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>,${WVC_STATIC_${library}},${WVC_SHARED_${library}}>")
endforeach()
