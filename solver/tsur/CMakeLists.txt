# Part of wvc_core, as it and the default search each call the other.
target_sources(wvc_core PRIVATE branching.cpp budget.cpp call.cpp guide.cpp mapping.cpp pruner.cpp search.cpp
                                smallest_cover.cpp tsur.cpp)
