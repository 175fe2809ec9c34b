wvc_test(cli_test SOURCES faults_test.cpp list_test.cpp usage_test.cpp LIBRARIES wvc_output wvc_system)
target_compile_definitions(cli_test PRIVATE WVC_VERSION="${PROJECT_VERSION}" WVC_SANITIZED=${WVC_SANITIZED})
add_dependencies(cli_test wvc)
