wvc_test(solver_test SOURCES harness.cpp bound_test.cpp dense_test.cpp given_test.cpp heuristic_test.cpp list_test.cpp number_test.cpp options_test.cpp reduce_test.cpp
                             search_test.cpp LIBRARIES wvc_checked wvc_system)
wvc_test(threads_test SOURCES harness.cpp threads_test.cpp LIBRARIES wvc_checked)
# Whole solves are ten times slower under a sanitizer.
if(WVC_SANITIZE)
  set_tests_properties(solver_test PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1402 max_success=25")
endif()
