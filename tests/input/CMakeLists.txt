wvc_test(input_test SOURCES agreement_test.cpp formats_test.cpp shapes_test.cpp tables_test.cpp where_test.cpp
         LIBRARIES wvc_input wvc_output)

add_test(NAME misreads COMMAND python3 ${PROJECT_SOURCE_DIR}/tests/corpus.py $<TARGET_FILE:wvc>
                               ${CMAKE_CURRENT_SOURCE_DIR}/misreads)
