add_library(wvc_veripb STATIC cell_steps.cpp exchanges.cpp export.cpp formula.cpp frame_steps.cpp proof.cpp scopes.cpp
                              search_block.cpp swaps.cpp tally.cpp variables.cpp)
target_link_libraries(wvc_veripb PUBLIC wvc_replay PRIVATE wvc_engine)
