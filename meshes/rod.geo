// The big end of a connecting rod, in mm, with its shank along x. Mesh it with: gmsh -3 rod.geo
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, -10, 0, 0, 20, 37};
Box(2) = {0, -13, -10, 75, 26, 20};
Box(3) = {-22, -42, -10, 44, 84, 20};  // the bosses of the bolts
BooleanUnion(4) = {Volume{1}; Delete;}{Volume{2, 3}; Delete;};
Cylinder(5) = {0, 0, -11, 0, 0, 22, 26.5};
BooleanDifference(6) = {Volume{4}; Delete;}{Volume{5}; Delete;};

bore() = Surface In BoundingBox{-27, -27, -11, 27, 27, 11};
Physical Surface("bore") = {bore()};
Physical Surface("shank") = Surface In BoundingBox{74, -14, -11, 76, 14, 11};
Physical Volume("rod") = {6};

// The cells are smallest on the bore.
Field[1] = MathEval;
Field[1].F = "Min(4.5 + 0.45 * Abs(Sqrt(x * x + y * y) - 26.5), 13)";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
