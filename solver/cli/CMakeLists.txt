find_package(CLI11 REQUIRED)

add_executable(wvc commands.cpp given_vertices.cpp main.cpp solve_command.cpp stopper.cpp verifier.cpp arguments.cpp)
target_link_libraries(wvc PRIVATE wvc_engine wvc_input wvc_output wvc_system CLI11::CLI11)
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_DEFINITIONS WVC_VERSION="${PROJECT_VERSION}"
                                                     COMPILE_OPTIONS "-O1;-fno-sanitize=all") # CLI11 is slow to compile.
if(NOT WVC_SANITIZE)
  # Binding the symbols of the C++ library takes as long as solving a small graph.
  target_link_options(wvc PRIVATE -static-libstdc++ -static-libgcc)
endif()
target_sources(wvc PRIVATE certificate_file.cpp explain_command.cpp export_command.cpp graphviz.cpp unpack_command.cpp)
target_link_libraries(wvc PRIVATE wvc_explain wvc_veripb)
install(TARGETS wvc)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
