// The compilation unit of the scattering kernels. It is compiled once for each SIMD target.
#include "dispatch/staging.hpp"
#include "scattering/blocks.hpp"
#include "scattering/clear.hpp"
#include "scattering/combined_field.hpp"
#include "scattering/elimination.hpp"
#include "scattering/fourier.hpp"
#include "scattering/harmonics.hpp"
#include "scattering/pairs.hpp"
#include "scattering/pmchwt.hpp"
#include "scattering/product.hpp"
#include "scattering/rwg_spectra.hpp"
#include "scattering/spectra.hpp"
#include "scattering/splines.hpp"
#include "scattering/static_moments.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_KERNELS(scattering, FADDEEVA_SCATTERING_ROUTINES)

}
