find_package(Threads REQUIRED)

add_library(wvc_system STATIC output_file.cpp resources.cpp watchdog.cpp)
target_link_libraries(wvc_system PUBLIC wvc_certify Threads::Threads)
