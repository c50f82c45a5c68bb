// A clutch face in mm, with 6 grooves and 12 rivet holes. Mesh it with: gmsh -2 riveted-face.geo
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 100};
Disk(2) = {0, 0, 0, 60};
For i In {0:5}
  Rectangle(10 + i) = {50, -1.5, 0, 60, 3};
  Rotate {{0, 0, 1}, {0, 0, 0}, (i + 0.5) * Pi / 3} { Surface{10 + i}; }
EndFor
For i In {0:11}
  Disk(20 + i) = {80 * Cos((i + 0.5) * Pi / 6), 80 * Sin((i + 0.5) * Pi / 6), 0, 4.5};
EndFor
BooleanDifference { Surface{1}; Delete; } { Surface{2, 10:15, 20:31}; Delete; }
Physical Surface("lining") = Surface{:};
Mesh.MeshSizeMax = 10;
Mesh.MinimumCirclePoints = 8;
Mesh.RecombineAll = 1;
Mesh.ElementOrder = 2;
