/** What `--help` prints. */
export const HELP = `Usage: faddeeva spectrum FILE... [options]
       faddeeva info

spectrum turns HITRAN line lists into a CSV of
  the cross-section of each gas, in cm2/molecule,
  with --fraction, the absorption coefficient of the mixture, in cm-1,
  with --length too, the transmittance.

A FILE is a .par file, HITRAN's CSV, or HAPI's .data with its .header beside it,
and may be gzipped. With - or no FILE, standard input is read.

  --temperature K     the default is 296
  --pressure ATM      the default is 1
  --fraction GAS=X    a mole fraction, such as CO=1e-4; repeat it for each gas
  --length CM         the length of the path
  --range FROM:TO     of the grid, in cm-1; by default it covers every line
  --step CM-1         of the grid; by default it resolves the narrowest line
  --resolution FWHM   of a Gaussian instrument function, in cm-1
  --out FILE.csv      the default is standard output
  --plot FILE.svg     also draws the spectrum

info tells the backend, the threads, why, and the speed over one second.

  -h, --help          prints this
  -v, --version       prints the version

Example:
  faddeeva spectrum co.par --fraction CO=1e-4 --length 100 --plot co.svg > co.csv
`;
