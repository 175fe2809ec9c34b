add_library(wvc_input STATIC dimacs.cpp encoding.cpp file_bytes.cpp input.cpp metis.cpp scanner.cpp source.cpp text.cpp)
target_link_libraries(wvc_input PUBLIC wvc_certify)
