wvc_test(tsur_test SOURCES analysis_test.cpp audit.cpp graphs.cpp harness.cpp solve_test.cpp witness_test.cpp
  LIBRARIES wvc_checked)
# Whole solves are ten times slower under a sanitizer.
if(WVC_SANITIZE)
  set_tests_properties(tsur_test PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1402 max_success=25")
endif()
