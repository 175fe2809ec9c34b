add_library(wvc_test_support STATIC main.cpp)
target_link_libraries(wvc_test_support PUBLIC wvc_certify GTest::gtest rapidcheck)
