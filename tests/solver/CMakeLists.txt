wvc_test(solver_test SOURCES harness.cpp parts_test.cpp search_test.cpp LIBRARIES wvc_core)
wvc_test(threads_test SOURCES harness.cpp threads_test.cpp LIBRARIES wvc_core)
