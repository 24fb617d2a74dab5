// A right prism of volume 1/2, whose base faces inward. Gmsh 4.8.4 wrote the other files here:
//   gmsh prism.geo -3 -format msh22 -o prism-2.2.msh
//   gmsh prism.geo -3 -format msh22 -bin -o prism-2.2-binary.msh
//   gmsh prism.geo -3 -format msh40 -o prism-4.0.msh
//   gmsh prism.geo -3 -format msh41 -save_parametric -order 2 -o prism-4.1-quadratic.msh
//   gmsh prism.geo -3 -format msh41 -bin -o prism-4.1-binary.msh
//   gmsh prism.geo -2 -format msh41 -o prism-4.1-surface.msh
//   gmsh prism.geo -2 -o prism.stl
//   gmsh prism.geo -2 -bin -o prism-binary.stl
Point(1) = {0, 0, 0, 2};
Point(2) = {1, 0, 0, 2};
Point(3) = {0, 1, 0, 2};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 1};
Curve Loop(1) = {1, 2, 3};
Plane Surface(1) = {1};
Extrude {0, 0, 1} { Surface{1}; Layers{2}; Recombine; }
