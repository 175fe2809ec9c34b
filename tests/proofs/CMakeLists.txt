add_executable(proofs_test agreement_test.cpp size_test.cpp tsur_model_test.cpp ../checker/graph_cases.cpp
  ../tsur/graphs.cpp)
target_link_libraries(proofs_test PRIVATE wvc_test_support wvc_engine wvc_input wvc_output)
target_compile_options(proofs_test PRIVATE -O0)
set_target_properties(proofs_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)

# proofs/Makefile builds the verified checker, so only a running test can tell whether it is there.
function(wvc_verified_test name)
  add_test(NAME ${name} COMMAND sh -c "test -x \"$0\" || exit 77; exec \"$@\""
    ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/wvc-check-verified ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 LABELS proofs ENVIRONMENT WVC_CHECKER=wvc-check-verified)
endfunction()

wvc_verified_test(proofs_test $<TARGET_FILE:proofs_test>)
wvc_verified_test(proofs_contract_test $<TARGET_FILE:checker_test> --gtest_filter=Contract.*)
wvc_verified_test(proofs_audit_test sh ${CMAKE_CURRENT_SOURCE_DIR}/audit_test.sh ${PROJECT_SOURCE_DIR}/proofs/audit.sh)
foreach(module store word)
  wvc_verified_test(proofs_${module}_test sh ${CMAKE_CURRENT_SOURCE_DIR}/shim_test.sh ${PROJECT_SOURCE_DIR}/proofs/shim
    ${CMAKE_CURRENT_SOURCE_DIR}/${module}_test.ml)
endforeach()
