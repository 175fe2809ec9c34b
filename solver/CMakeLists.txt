find_package(TBB REQUIRED)

# The folders of the engine. A new file in one of them needs no line here.
set(engine_folders bound graph heuristic model parallel reduce search strategy tsur)
list(TRANSFORM engine_folders APPEND /*.cpp)
file(GLOB_RECURSE engine_sources CONFIGURE_DEPENDS ${engine_folders})

add_library(wvc_engine STATIC list.cpp solve.cpp ${engine_sources})
target_link_libraries(wvc_engine PUBLIC wvc_certify PRIVATE wvc_system TBB::tbb ${WVC_SHARED_cadical})

# The tests of the engine link a copy with assertions, so that the programs stay fast. Sanitizer builds have them anyway.
if(WVC_TESTS AND NOT WVC_SANITIZE)
  add_library(wvc_checked STATIC list.cpp solve.cpp ${engine_sources})
  target_link_libraries(wvc_checked PUBLIC wvc_certify PRIVATE wvc_system TBB::tbb ${WVC_SHARED_cadical})
  target_compile_options(wvc_checked PUBLIC -UNDEBUG PRIVATE -O1)
else()
  add_library(wvc_checked ALIAS wvc_engine)
endif()

add_subdirectory(system)
add_subdirectory(input)
add_subdirectory(output)
add_subdirectory(replay)
add_subdirectory(explain)
add_subdirectory(veripb)
add_subdirectory(cli)
add_subdirectory(api)
if(WVC_PYTHON)
  add_subdirectory(cluster)
  add_subdirectory(python)
endif()
