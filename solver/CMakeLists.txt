find_package(TBB REQUIRED)

add_library(
  wvc_core STATIC
  solve.cpp
  model/scaling.cpp
  graph/adjacency.cpp
  graph/graph.cpp
  graph/kernel.cpp
  graph/locality.cpp
  graph/subgraph.cpp
  reduce/confinement.cpp
  reduce/critical_set.cpp
  reduce/domination.cpp
  reduce/flow.cpp
  reduce/fold.cpp
  reduce/growth.cpp
  reduce/neighbourhood.cpp
  reduce/reducer.cpp
  reduce/simplicial.cpp
  reduce/struction.cpp
  reduce/surroundings.cpp
  reduce/twin.cpp
  heuristic/annealer.cpp
  heuristic/dive.cpp
  bound/greedy.cpp
  bound/packing.cpp
  bound/relaxation.cpp
  bound/separator.cpp
  parallel/team.cpp
  search/branching.cpp
  search/core.cpp
  search/dense.cpp
  search/frame.cpp
  search/node.cpp
  search/peeling.cpp
  search/regions.cpp
  search/sparse.cpp
  search/tiers.cpp)
target_link_libraries(wvc_core PUBLIC wvc_certify PRIVATE TBB::tbb)

add_subdirectory(tsur)
add_subdirectory(system)
add_subdirectory(input)
add_subdirectory(output)
add_subdirectory(explain)
add_subdirectory(cli)
add_subdirectory(api)
if(WVC_PYTHON)
  add_subdirectory(cluster)
  add_subdirectory(python)
endif()
