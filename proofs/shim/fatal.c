// OCaml aborts if memory runs out during a collection. That must give the exit code for "no verdict" instead.
#include <caml/misc.h>
#include <caml/mlvalues.h>
#include <stdio.h>
#include <unistd.h>

static void report(char* format, va_list arguments) {
  fputs("wvc-check-verified: ", stderr);
  vfprintf(stderr, format, arguments);
  fputs("\n", stderr);
  _exit(2);
}

value wvc_exit_on_fatal_error(value unit) {
  caml_fatal_error_hook = report;
  return unit;
}
