find_package(Boost 1.74 REQUIRED)

add_library(wvc_certify STATIC joiner.cpp packer.cpp rational.cpp rule.cpp spool.cpp tree_writer.cpp writer.cpp)
target_include_directories(wvc_certify PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(wvc_certify PRIVATE $<BUILD_INTERFACE:Boost::headers>)
