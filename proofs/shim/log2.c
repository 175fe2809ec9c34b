#include <stdint.h>

// The place of the highest bit, which OCaml has no instruction to find. Coq takes that of 0 to be 0.
intptr_t wvc_log2(intptr_t word) { return 63 ^ __builtin_clzll(word | 1); }
