wvc_test(input_test SOURCES agreement_test.cpp formats_test.cpp tables_test.cpp LIBRARIES wvc_input wvc_output)
