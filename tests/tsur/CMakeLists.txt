wvc_test(tsur_test SOURCES analysis_test.cpp audit.cpp harness.cpp solve_test.cpp witness_test.cpp LIBRARIES wvc_core)
