wvc_test(veripb_test SOURCES command_test.cpp export_test.cpp LIBRARIES wvc_veripb wvc_engine)
add_dependencies(veripb_test wvc)
target_compile_definitions(veripb_test PRIVATE WVC_SANITIZED=${WVC_SANITIZED})

# The suites whose names start with VeriPB run the real `veripb`, which `make test` installs if there is a cargo.
set_tests_properties(veripb_test PROPERTIES ENVIRONMENT GTEST_FILTER=-VeriPB*)
add_test(NAME veripb_confirms_test COMMAND sh -c "command -v veripb || exit 77; exec \"$0\" '--gtest_filter=VeriPB*'"
  $<TARGET_FILE:veripb_test>)
set_tests_properties(veripb_confirms_test PROPERTIES SKIP_RETURN_CODE 77)
