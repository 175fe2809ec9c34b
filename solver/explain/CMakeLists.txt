add_library(wvc_explain STATIC cells.cpp claim.cpp dot.cpp explanation.cpp frame.cpp ledger.cpp narrator.cpp
                               proof_tree.cpp replay.cpp words.cpp)
target_link_libraries(wvc_explain PUBLIC wvc_output)
