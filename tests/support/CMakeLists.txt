add_library(wvc_test_support STATIC certificates.cpp generators.cpp main.cpp oracle.cpp process.cpp)
target_link_libraries(wvc_test_support PUBLIC wvc_certify wvc_checker GTest::gtest rapidcheck)
set_source_files_properties(generators.cpp main.cpp process.cpp PROPERTIES COMPILE_OPTIONS -O0)
set_source_files_properties(process.cpp PROPERTIES COMPILE_DEFINITIONS
  "WVC_PROGRAM_FOLDER=\"${CMAKE_RUNTIME_OUTPUT_DIRECTORY}\";WVC_SOURCE_FOLDER=\"${PROJECT_SOURCE_DIR}\"")
add_dependencies(wvc_test_support wvc-check)
