// What the system tells of its load.
#pragma once

namespace faddeeva {

// Whether every core has a thread to run at this moment. False where that cannot be known.
bool everyCoreIsTaken();

}
