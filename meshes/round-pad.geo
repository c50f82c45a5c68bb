// A round pad, 50 mm across. Mesh it with: gmsh -2 round-pad.geo
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 25};
Physical Surface("pad") = {1};
Physical Curve("rim") = {1};
Mesh.MeshSizeMax = 7;
Mesh.ElementOrder = 2;
