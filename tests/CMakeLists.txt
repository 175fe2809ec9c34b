find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

# One test program a folder. The seed is fixed unless RC_PARAMS is set.
function(wvc_test name)
  cmake_parse_arguments(TEST "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name} ${TEST_SOURCES})
  target_link_libraries(${name} PRIVATE wvc_test_support ${TEST_LIBRARIES})
  target_compile_options(${name} PRIVATE -O0)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

add_subdirectory(support)
add_subdirectory(checker)
add_subdirectory(fuzz)
add_subdirectory(tsur)
