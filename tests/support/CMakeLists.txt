# Neither library is under test, so neither pays for sanitizers or steers a fuzzer.

# Free of test frameworks, so that fuzz targets can use it.
add_library(wvc_test_oracle STATIC certificates.cpp mutation.cpp oracle.cpp random_cells.cpp random_proof.cpp
  random_search.cpp)
target_link_libraries(wvc_test_oracle PUBLIC wvc_certify wvc_checker)
target_compile_options(wvc_test_oracle PRIVATE -O1 -fno-sanitize=all)

add_library(wvc_test_support STATIC generators.cpp main.cpp process.cpp)
target_link_libraries(wvc_test_support PUBLIC wvc_test_oracle GTest::gtest rapidcheck)
target_compile_options(wvc_test_support PRIVATE -O0 -fno-sanitize=all)
set_source_files_properties(process.cpp PROPERTIES COMPILE_DEFINITIONS
  "WVC_PROGRAM_FOLDER=\"${CMAKE_RUNTIME_OUTPUT_DIRECTORY}\";WVC_SOURCE_FOLDER=\"${PROJECT_SOURCE_DIR}\"")
add_dependencies(wvc_test_support wvc-check)
