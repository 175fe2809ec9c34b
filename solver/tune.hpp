#pragma once
#include <cstdio>
#include <cstdlib>
#include <ctime>
#define TUNE(name, value) ([] { static const double v = getenv(#name) ? atof(getenv(#name)) : (value); return v; }())
#define LOG(...) do { if (TUNE(V, 0) > 0) { fprintf(stderr, "[%.3f] ", clock() * 1e-6); fprintf(stderr, __VA_ARGS__); fputc(10, stderr); } } while (0)
