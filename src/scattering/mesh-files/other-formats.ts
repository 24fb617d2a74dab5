// Naming what is passed in place of a mesh file.

const EXPORT = 'export it as STL';
const MESH = 'mesh it with Gmsh, or export it as STL';

/** How each begins, and what to do about it. The first match counts. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^[^ -~][\x8b\ufffd][^ -~]/, 'gzip data: decompress it first'],
  [/^PK[^ -~]{2}/, `a zip archive or a 3MF file: extract it, or ${EXPORT}`],
  [/^BZh\d/, 'bzip2 data: decompress it first'],
  [/^\xfd7zXZ/, 'xz data: decompress it first'],
  [/^\s*ply\s/i, `a PLY file: ${EXPORT}`],
  [/^\s*C?N?OFF\s/, `an OFF file: ${EXPORT}`],
  [/^\s*ISO-10303/, `a STEP file: ${MESH}`],
  [/^.{72}S[ 0]{6}1\s/, `an IGES file: ${MESH}`],
  [/^\s*(DBRep_Drawable|CASCADE Topology)/, `a BREP file: ${MESH}`],
  [/^\s*(\/\/|SetFactory|Point\s*\()/, 'a Gmsh script: mesh it with gmsh -2'],
  [/^\s*\$NOD\s/, 'a Gmsh file of version 1: save it with -format msh41'],
  [/^\s*\(\d+ /, `a Fluent mesh: ${EXPORT}`],
  [/^\s*# vtk /i, `a VTK file: ${EXPORT}`],
  [/^\s*#VRML/, `a VRML file: ${EXPORT}`],
  [/^glTF/, `a glTF file: ${EXPORT}`],
  [/^(Kaydara|; FBX)/, `an FBX file: ${EXPORT}`],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer: run git lfs pull'],
  [/^\s*</, 'HTML or XML, such as AMF, COLLADA or the error page of a failed download'],
  [/^\s*[[{]/, 'JSON: the solver takes { vertices, triangles } as it is'],
  [/^[^\n\r\0]*\.(stl|obj|msh)$/i, "a file's name: pass the file's contents"],
];

export function otherFormatOf(head: string): string | undefined {
  return OTHER_FORMATS.find(([look]) => look.test(head))?.[1];
}
