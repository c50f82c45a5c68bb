// A pad of 60 x 45 mm with rounded corners and a feed hole of 6 mm. Mesh it with: gmsh -2 fed-pad.geo
SetFactory("OpenCASCADE");
Rectangle(1) = {0, -22.5, 0, 60, 45, 6};
Disk(2) = {33, 0, 0, 3};
BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
Physical Surface("pad") = {3};
Physical Curve("feed") = Curve In BoundingBox{29, -4, -1, 37, 4, 1};
Mesh.MeshSizeMax = 7;
Mesh.MeshSizeFromCurvature = 10;
Mesh.ElementOrder = 2;
