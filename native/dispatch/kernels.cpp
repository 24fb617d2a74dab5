// The table of kernels. This file is compiled once for each target.
#include "dispatch/staging.hpp"
#include "erf/complex.hpp"
#include "erf/real.hpp"
#include "faddeeva/derivative.hpp"
#include "faddeeva/wofz.hpp"
#include "fresnel/complex.hpp"
#include "fresnel/real.hpp"
#include "voigt/gradient.hpp"
#include "voigt/half_width.hpp"
#include "voigt/voigt.hpp"

namespace faddeeva::FADDEEVA_TARGET {

constexpr Kernel kElementwise[] = {
    elementwise<wofz>("wofz"),
    elementwise<wofzDerivative>("wofzDerivative"),
    elementwise<plasmaDispersion>("plasmaDispersion"),
    elementwise<realErf>("realErf"),
    elementwise<realErfc>("realErfc"),
    elementwise<realErfcx>("realErfcx"),
    elementwise<realErfi>("realErfi"),
    elementwise<realDawson>("realDawson"),
    elementwise<complexErf>("complexErf"),
    elementwise<complexErfc>("complexErfc"),
    elementwise<complexErfcx>("complexErfcx"),
    elementwise<complexErfi>("complexErfi"),
    elementwise<complexDawson>("complexDawson"),
    elementwise<realFresnel<Fresnel::kCosine>>("realFresnelC"),
    elementwise<realFresnel<Fresnel::kSine>>("realFresnelS"),
    elementwise<complexFresnel<Fresnel::kCosine>>("complexFresnelC"),
    elementwise<complexFresnel<Fresnel::kSine>>("complexFresnelS"),
    elementwise<fresnelF>("fresnelF"),
    elementwise<voigt>("voigt"),
    elementwise<voigtGradient>("voigtGradient"),
    elementwise<voigtHwhm>("voigtHwhm"),
};

// Constant data: nothing compiled for this target runs before the processor is known to have it.
extern constinit const Kernels kKernels = {kElementwise, sizeof kElementwise / sizeof(Kernel)};

}
