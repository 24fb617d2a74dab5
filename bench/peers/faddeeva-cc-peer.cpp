// Times the user's copy of the MIT Faddeeva package in plain loops. Its usage is that of peer.c.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <complex>
#include <cstdio>
#include <functional>
#include <map>
#include <numbers>
#include <string>
#include <vector>

#include "Faddeeva.hh"

namespace {

using Complex = std::complex<double>;

struct Function {
  size_t inputs, outputs;
  std::function<void(size_t n, const double* in, double* out)> loop;
};

/** A relative error of 0 asks for full precision. */
template <Complex f(Complex, double)>
Function ofComplex() {
  return {2, 2, [](size_t n, const double* in, double* out) {
            for (size_t i = 0; i < n; ++i) {
              const Complex value = f({in[i], in[n + i]}, 0);
              out[i] = value.real();
              out[n + i] = value.imag();
            }
          }};
}

template <double f(double)>
Function ofReal() {
  return {1, 1, [](size_t n, const double* in, double* out) {
            for (size_t i = 0; i < n; ++i) out[i] = f(in[i]);
          }};
}

/** The package has no Voigt profile of its own. */
void voigt(size_t n, const double* in, double* out) {
  for (size_t i = 0; i < n; ++i) {
    const double scale = 1 / (std::numbers::sqrt2 * in[n + i]);
    const Complex z(in[i] * scale, in[2 * n + i] * scale);
    out[i] = Faddeeva::w(z, 0).real() * scale * std::numbers::inv_sqrtpi;
  }
}

const std::map<std::string, Function> kFunctions = {
    {"wofz", ofComplex<Faddeeva::w>()},
    {"erf-complex", ofComplex<Faddeeva::erf>()},
    {"erfc-complex", ofComplex<Faddeeva::erfc>()},
    {"dawson-complex", ofComplex<Faddeeva::Dawson>()},
    {"erfcx-real", ofReal<Faddeeva::erfcx>()},
    {"erfi-real", ofReal<Faddeeva::erfi>()},
    {"dawson-real", ofReal<Faddeeva::Dawson>()},
    {"voigt", {3, 1, voigt}},
};

int fail() {
  std::fputs("peer: unknown function, or too little input\n", stderr);
  return 2;
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 4 || !kFunctions.contains(arguments[1])) return fail();
  const Function& function = kFunctions.at(arguments[1]);
  const size_t n = std::stoul(arguments[2]);
  std::vector<double> in(function.inputs * n), out(function.outputs * n);
  if (std::fread(in.data(), sizeof(double), in.size(), stdin) != in.size()) return fail();
  double best = INFINITY;
  for (int repeat = std::stoi(arguments[3]); repeat > 0; --repeat) {
    const auto start = std::chrono::steady_clock::now();
    function.loop(n, in.data(), out.data());
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    best = std::min(best, time.count() / n);
  }
  std::fwrite(&best, sizeof best, 1, stdout);
  std::fwrite(out.data(), sizeof(double), out.size(), stdout);
}
