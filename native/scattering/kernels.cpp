// A unit of kernels. It is compiled once for each target.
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
#include "scattering/spectra.hpp"
#include "scattering/splines.hpp"
#include "scattering/static_moments.hpp"

namespace faddeeva::FADDEEVA_TARGET {

FADDEEVA_KERNELS(
    scattering, routine(clearArray, "clearArray", 1), routine(matrixProduct, "matrixProduct", 4),
    routine(factorPanel, "factorPanel", 5), routine(solvePanelRows, "solvePanelRows", 3),
    routine(harmonicTable, "harmonicTable", 4), routine(harmonicSeries, "harmonicSeries", 5),
    routine(pairDifferences, "pairDifferences", 4), routine(freeSpaceGreen, "freeSpaceGreen", 3),
    routine(ringDifferences, "ringDifferences", 6), routine(combinedKernel, "combinedKernel", 5),
    routine(addOperators, "addOperators", 5), routine(staticMoments, "staticMoments", 3),
    routine(blockProducts, "blockProducts", 5), routine(sourceSpectra, "sourceSpectra", 4),
    routine(spreadSites, "spreadSites", 5), routine(gatherSites, "gatherSites", 5),
    routine(transformLines, "transformLines", 4))

}
