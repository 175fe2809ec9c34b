wvc_test(checker_test SOURCES cell_cases.cpp graph_cases.cpp limit_cases.cpp pack_cases.cpp program_test.cpp
  property_test.cpp search_cases.cpp step_cases.cpp LIBRARIES wvc_engine)
target_compile_definitions(checker_test PRIVATE WVC_VERSION="${PROJECT_VERSION}")
