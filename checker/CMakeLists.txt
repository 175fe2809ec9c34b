# This folder also builds alone: cmake -S checker -B build-checker
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  cmake_minimum_required(VERSION 3.22)
  project(wvc-check VERSION 1.1.0 LANGUAGES CXX)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  include(GNUInstallDirs)
endif()

find_package(Boost 1.74 REQUIRED)

add_library(wvc_checker STATIC cells.cpp check.cpp frame.cpp gadgets.cpp graph.cpp number.cpp open_rule.cpp
                              packed_rows.cpp replay.cpp scanner.cpp search.cpp)
target_compile_features(wvc_checker PUBLIC cxx_std_20)
target_include_directories(wvc_checker INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/..>)
target_link_libraries(wvc_checker PRIVATE $<BUILD_INTERFACE:Boost::headers>)

add_executable(wvc-check main.cpp report.cpp)
target_link_libraries(wvc-check PRIVATE wvc_checker)
target_compile_definitions(wvc-check PRIVATE WVC_CHECK_VERSION="${PROJECT_VERSION}")
install(TARGETS wvc-check)
