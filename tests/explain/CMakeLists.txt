wvc_test(explain_test SOURCES command_test.cpp explanation_test.cpp LIBRARIES wvc_explain)
add_dependencies(explain_test wvc)
