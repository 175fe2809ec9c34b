add_library(wvc_explain STATIC dot.cpp explanation.cpp ledger.cpp narrator.cpp proof_tree.cpp vertex_names.cpp
                               words.cpp)
target_link_libraries(wvc_explain PUBLIC wvc_replay)
