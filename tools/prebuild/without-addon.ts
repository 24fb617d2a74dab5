// Runs when `prepare` could not compile the addon. An install goes on without it, as one from a git
// URL must where there is no compiler. A tarball is refused: it would have no binary, or an old one.
if (['pack', 'publish'].includes(process.env.npm_command ?? '')) process.exit(1);

console.warn(
  'faddeeva is installed without its native addon, and will run on a slower fallback. ' +
    'To get the addon, install CMake and GCC or Clang, and then install faddeeva again.',
);
