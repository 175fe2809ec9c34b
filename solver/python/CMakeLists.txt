find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(wvc_python NB_SUPPRESS_WARNINGS native.cpp cluster.cpp job.cpp)
target_link_libraries(wvc_python PRIVATE wvc_cluster wvc_engine wvc_input wvc_output wvc_system)
target_compile_definitions(wvc_python PRIVATE WVC_VERSION="${PROJECT_VERSION}")
set(stage ${PROJECT_BINARY_DIR}/python/wvc)
set_target_properties(wvc_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${stage})
add_dependencies(wvc_python wvc wvc-check)

if(SKBUILD)
  # The package has a checker of its own, so that wvc.check never depends on PATH.
  install(TARGETS wvc_python wvc-check DESTINATION wvc COMPONENT python)
  install(TARGETS wvc wvc-check DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
  # auditwheel moves the program wvc into this folder, and --verify looks for the checker beside it.
  install(TARGETS wvc-check DESTINATION wvc.scripts COMPONENT python)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/man/ DESTINATION ${SKBUILD_DATA_DIR}/share/man/man1 COMPONENT python)
else()
  # Links complete the package in the build folder: use it with PYTHONPATH=build/python.
  file(GLOB files CONFIGURE_DEPENDS wvc/*.py wvc/*.pyi wvc/py.typed)
  file(MAKE_DIRECTORY ${stage})
  foreach(file ${files} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/wvc-check)
    cmake_path(GET file FILENAME name)
    file(CREATE_LINK ${file} ${stage}/${name} SYMBOLIC)
  endforeach()
endif()
