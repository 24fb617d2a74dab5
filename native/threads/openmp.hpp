// Running a function on a team of OpenMP threads.
#pragma once

namespace faddeeva {

// Whether an OpenMP runtime can be had. The first call may load it, and under OMP_PROC_BIND that
// pins the calling thread to one core.
bool hasOpenMp();

// Calls member() on each of `size` threads, the calling one among them. Needs hasOpenMp(). If a
// thread cannot be made, libgomp ends the process.
void runOnOpenMpTeam(int size, void (*member)());

}
