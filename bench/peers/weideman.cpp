// The fastest alternative for a Voigt profile of constant widths: Weideman's series (SIAM J. Numer.
// Anal. 31 (1994) 1497) on the widest vectors of the build. Only its absolute error is small.
//
// Usage: weideman TERMS BITS SIGMA GAMMA, with binary doubles x on standard input, a multiple of 64
// of them. It writes the best time per point in nanoseconds, and then the values.
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numbers>
#include <utility>
#include <vector>

namespace {

#if defined(__AVX512F__)
constexpr int kVectorBytes = 64;
#elif defined(__AVX2__)
constexpr int kVectorBytes = 32;
#else
constexpr int kVectorBytes = 16;
#endif
constexpr int kSideBySide = 4;

template <class Real, int Terms>
struct Series {
  typedef Real Vector __attribute__((vector_size(kVectorBytes)));
  const double scale = std::sqrt(Terms / std::numbers::sqrt2);
  std::array<Real, Terms> coefficients;

  // The cosine coefficients of (L² + t²) exp(−t²), with t = L tan(θ/2), by the trapezoidal rule.
  Series() {
    constexpr int kHalf = 2 * Terms;
    for (int n = 0; n < Terms; ++n) {
      double total = scale * scale;
      for (int k = 1; k < kHalf; ++k) {
        const double angle = std::numbers::pi * k / kHalf, t = scale * std::tan(angle / 2);
        total += 2 * (scale * scale + t * t) * std::exp(-t * t) * std::cos((n + 1) * angle);
      }
      coefficients[n] = total / (2 * kHalf);
    }
  }

  // With d = 1/(L − iz), w = d(1/√π + 2d·p(2Ld − 1)). The coefficients of p are real, so
  // Goertzel's recurrence sums it in two multiply-adds a term.
  [[gnu::noinline]] void profile(const Vector* xs, Vector* out, std::size_t vectors, double sigma,
                                 double gamma) const {
    const Real unit = 1 / (sigma * std::numbers::sqrt2), height = scale + gamma * unit;
    const Real twice = 2 * scale, lead = std::numbers::inv_sqrtpi;
    for (std::size_t first = 0; first < vectors; first += kSideBySide) {
      Vector twiceRe[kSideBySide], norm[kSideBySide], newer[kSideBySide], older[kSideBySide];
      Vector inverses[kSideBySide];
#pragma GCC unroll 4
      for (int k = 0; k < kSideBySide; ++k) {
        const Vector x = xs[first + k] * unit;
        inverses[k] = 1 / (x * x + height * height);
        twiceRe[k] = 2 * twice * height * inverses[k] - 2;
        norm[k] = twice * (twice - 2 * height) * inverses[k] + 1;
        older[k] = coefficients[Terms - 1] - Vector{};
        newer[k] = twiceRe[k] * older[k] + coefficients[Terms - 2];
      }
#pragma GCC unroll 32
      for (int n = Terms - 3; n >= 0; --n) {
#pragma GCC unroll 4
        for (int k = 0; k < kSideBySide; ++k)
          older[k] = std::exchange(newer[k],
                                   twiceRe[k] * newer[k] + (coefficients[n] - norm[k] * older[k]));
      }
#pragma GCC unroll 4
      for (int k = 0; k < kSideBySide; ++k) {
        const Vector dRe = height * inverses[k], dIm = xs[first + k] * unit * inverses[k];
        const Vector pRe = newer[k] - twiceRe[k] / 2 * older[k], pIm = twice * dIm * older[k];
        const Vector re = lead + 2 * (pRe * dRe - pIm * dIm);
        const Vector im = 2 * (pRe * dIm + pIm * dRe);
        out[first + k] = (re * dRe - im * dIm) * (unit * lead);
      }
    }
  }
};

template <class Real, int Terms>
void measure(std::vector<double>& values, double sigma, double gamma) {
  using Vector = typename Series<Real, Terms>::Vector;
  const Series<Real, Terms> series;
  const std::size_t count = values.size(), bytes = count * sizeof(Real);
  Real* xs = static_cast<Real*>(std::aligned_alloc(64, 2 * bytes + 64));
  Real* out = xs + count + 64 / sizeof(Real);
  std::copy(values.begin(), values.end(), xs);
  double best = INFINITY;
  for (std::size_t round = 0; round < 20 + 2e7 / count; ++round) {
    const auto start = std::chrono::steady_clock::now();
    series.profile(reinterpret_cast<Vector*>(xs), reinterpret_cast<Vector*>(out),
                   bytes / kVectorBytes, sigma, gamma);
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    best = std::min(best, time.count() / count);
  }
  values.assign(out, out + count);
  values.insert(values.begin(), best);
  std::free(xs);
}

}

int main(int count, char** arguments) {
  std::vector<double> values;
  for (double x; std::fread(&x, sizeof x, 1, stdin) == 1;) values.push_back(x);
  if (count != 5 || values.empty() || values.size() % 64 != 0) return 2;
  const auto run = std::atoi(arguments[2]) == 32   ? measure<float, 16>
                   : std::atoi(arguments[1]) == 16 ? measure<double, 16>
                                                   : measure<double, 32>;
  run(values, std::atof(arguments[3]), std::atof(arguments[4]));
  std::fwrite(values.data(), sizeof(double), values.size(), stdout);
}
