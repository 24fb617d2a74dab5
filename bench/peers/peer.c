// Times libcerf, which packages the MIT Faddeeva code, in plain C loops.
//
// Usage: peer FUNCTION POINTS REPEATS, with the input columns on standard input as binary doubles.
// It writes the best time per point in nanoseconds, and then the output columns.
#include <cerf.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef void Loop(long n, const double* in, double* out);

#define COMPLEX_LOOP(f)                                         \
  static void loop_##f(long n, const double* in, double* out) { \
    for (long i = 0; i < n; ++i) {                              \
      const double _Complex value = f(CMPLX(in[i], in[n + i])); \
      out[i] = creal(value);                                    \
      out[n + i] = cimag(value);                                \
    }                                                           \
  }

#define REAL_LOOP(f)                                            \
  static void loop_##f(long n, const double* in, double* out) { \
    for (long i = 0; i < n; ++i) out[i] = f(in[i]);             \
  }

COMPLEX_LOOP(w_of_z)
COMPLEX_LOOP(cerf)
COMPLEX_LOOP(cerfc)
COMPLEX_LOOP(cdawson)
REAL_LOOP(erfcx)
REAL_LOOP(erfi)
REAL_LOOP(dawson)

static void loop_voigt(long n, const double* in, double* out) {
  for (long i = 0; i < n; ++i) out[i] = voigt(in[i], in[n + i], in[2 * n + i]);
}

static const struct {
  const char* name;
  int inputs, outputs;
  Loop* loop;
} kFunctions[] = {
    {"wofz", 2, 2, loop_w_of_z},        {"erf-complex", 2, 2, loop_cerf},
    {"erfc-complex", 2, 2, loop_cerfc}, {"dawson-complex", 2, 2, loop_cdawson},
    {"erfcx-real", 1, 1, loop_erfcx},   {"erfi-real", 1, 1, loop_erfi},
    {"dawson-real", 1, 1, loop_dawson}, {"voigt", 3, 1, loop_voigt},
};

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return 1e9 * time.tv_sec + time.tv_nsec;
}

int main(int count, char** arguments) {
  for (size_t k = 0; count == 4 && k < sizeof kFunctions / sizeof *kFunctions; ++k) {
    if (strcmp(arguments[1], kFunctions[k].name) != 0) continue;
    const size_t n = atol(arguments[2]), inputs = kFunctions[k].inputs,
                 outputs = kFunctions[k].outputs;
    double *in = calloc(inputs * n, sizeof *in), *out = calloc(outputs * n, sizeof *out);
    if (fread(in, sizeof *in, inputs * n, stdin) != inputs * n) break;
    double best = INFINITY;
    for (int repeat = atoi(arguments[3]); repeat > 0; --repeat) {
      const double start = now();
      kFunctions[k].loop(n, in, out);
      best = fmin(best, (now() - start) / n);
    }
    fwrite(&best, sizeof best, 1, stdout);
    fwrite(out, sizeof *out, outputs * n, stdout);
    return 0;
  }
  fputs("peer: unknown function, or too little input\n", stderr);
  return 2;
}
