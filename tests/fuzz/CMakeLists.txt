# libFuzzer targets. `make fuzz` builds and runs them; any other build only lists their sources for clang-tidy.
set(WVC_FUZZ_OPTIONS "" CACHE STRING "Options for each libFuzzer run")
add_custom_target(fuzz)

# SEEDS are folders of first inputs. New inputs and failures are kept in the build folder.
function(wvc_fuzz name)
  cmake_parse_arguments(FUZZ "" "" "SOURCES;LIBRARIES;SEEDS;OPTIONS" ${ARGN})
  add_executable(${name} EXCLUDE_FROM_ALL ${FUZZ_SOURCES})
  target_link_libraries(${name} PRIVATE ${FUZZ_LIBRARIES})
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  add_custom_target(run_${name}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${name}_corpus
    COMMAND ${name} ${name}_corpus ${FUZZ_SEEDS} -artifact_prefix=${CMAKE_CURRENT_BINARY_DIR}/${name}_
            -timeout=60 -verbosity=0 -print_funcs=0 -print_final_stats=1 ${FUZZ_OPTIONS} ${WVC_FUZZ_OPTIONS})
  add_dependencies(fuzz run_${name})
endfunction()

# This target's bytes are choices, and no comparison sees them. To trace comparisons, or to use the entropic schedule, would
# each take over a third of its time.
if(WVC_SANITIZE MATCHES fuzzer)
  target_compile_options(wvc_checker PRIVATE -fno-sanitize-coverage=trace-cmp)
endif()
wvc_fuzz(fuzz_checker SOURCES checker.cpp LIBRARIES wvc_test_oracle OPTIONS -max_len=400 -len_control=0 -entropic=0)
wvc_fuzz(fuzz_readers SOURCES readers.cpp LIBRARIES wvc_input wvc_output wvc_checker OPTIONS -max_len=700
  SEEDS ${PROJECT_SOURCE_DIR}/tests/input/samples ${PROJECT_SOURCE_DIR}/tests/input/misreads
        ${CMAKE_CURRENT_SOURCE_DIR}/reader_seeds)
