// OCaml aborts if memory runs out during a collection, and GMP whenever it does. Both must give the exit code for "no
// verdict" instead.
#include <caml/fail.h>
#include <caml/misc.h>
#include <caml/mlvalues.h>
#include <gmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static void report(char* format, va_list arguments) {
  fputs("wvc-check-verified: ", stderr);
  vfprintf(stderr, format, arguments);
  fputs("\n", stderr);
  _exit(2);
}

static void* granted(void* block) {
  if (block == NULL) caml_fatal_error("out of memory");
  return block;
}

// Zarith does not test what malloc returns, so the linker sends its calls here.
void* __real_malloc(size_t size);
void* __wrap_malloc(size_t size) {
  void* block = granted(__real_malloc(size));
  // The heap of OCaml comes from here too, and is quicker to fill and to walk in huge pages.
  if (size >= 2 << 20) madvise((void*)((uintptr_t)block & -(uintptr_t)getpagesize()), size, MADV_HUGEPAGE);
  return block;
}

static void* reallocate(void* block, size_t old_size, size_t size) { return granted(realloc(block, size)); }

value wvc_exit_on_fatal_error(value unit) {
  caml_fatal_error_hook = report;
  mp_set_memory_functions(__wrap_malloc, reallocate, NULL);
  return unit;
}

// Asks the system for the bytes, and gives them back untouched.
value wvc_require_memory(value bytes) {
  void* block = mmap(NULL, Long_val(bytes), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED) caml_raise_out_of_memory();
  munmap(block, Long_val(bytes));
  return Val_unit;
}
