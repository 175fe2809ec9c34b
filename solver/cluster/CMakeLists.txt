add_library(wvc_cluster STATIC piece.cpp split.cpp)
target_link_libraries(wvc_cluster PUBLIC wvc_engine)
