# A shared library that exports the header's names alone, so its users need none of the solver's dependencies.
add_library(wvc_library SHARED wvc.cpp)
add_library(wvc::wvc ALIAS wvc_library)
target_compile_features(wvc_library PUBLIC cxx_std_20)
target_include_directories(wvc_library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                              $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(wvc_library PRIVATE wvc_engine wvc_input wvc_output wvc_system)
target_link_options(wvc_library PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(wvc_library PROPERTIES VISIBILITY_INLINES_HIDDEN ON)
# A minor version may add members to the structs, which keeps source compatible but not binaries.
set_target_properties(wvc_library PROPERTIES OUTPUT_NAME wvc EXPORT_NAME wvc VERSION ${PROJECT_VERSION}
                                             SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

include(CMakePackageConfigHelpers)
write_basic_package_version_file(wvcConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS wvc_library EXPORT wvc)
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT wvc NAMESPACE wvc:: FILE wvcConfig.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/wvc)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/wvcConfigVersion.cmake DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/wvc)
