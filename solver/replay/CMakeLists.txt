add_library(wvc_replay STATIC cells.cpp claim.cpp frame.cpp reader.cpp replay.cpp unpacker.cpp)
target_link_libraries(wvc_replay PUBLIC wvc_output)
