wvc_test(api_test SOURCES api_test.cpp LIBRARIES wvc::wvc)
add_test(NAME api_installed COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/installed.sh ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
set_tests_properties(api_installed PROPERTIES ENVIRONMENT
  "CXX=${CMAKE_CXX_COMPILER};CXXFLAGS=-Wall -Wextra -Werror $<${WVC_SANITIZED}:-fsanitize=${WVC_SANITIZE}>")
