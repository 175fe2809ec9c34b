cmake_minimum_required(VERSION 3.22)
project(wvc VERSION 1.0.0 LANGUAGES CXX)

option(WVC_TESTS "Build the tests" ON)
option(WVC_WERROR "Treat warnings as errors" OFF)
set(WVC_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_options(-Wall -Wextra $<$<BOOL:${WVC_WERROR}>:-Werror>)
if(WVC_SANITIZE)
  add_compile_options(-fsanitize=${WVC_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${WVC_SANITIZE})
endif()

include(GNUInstallDirs)

add_subdirectory(checker)
add_subdirectory(certify)
add_subdirectory(solver)

if(WVC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
