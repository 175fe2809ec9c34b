add_library(wvc_output STATIC census.cpp dimacs.cpp names.cpp options.cpp result.cpp)
target_link_libraries(wvc_output PUBLIC wvc_certify)
