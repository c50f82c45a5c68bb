// A thrust pad with straight edges: 40 mm long at one side, 60 mm at the other, 45 mm wide.
// Mesh it with: gmsh -2 trapezoid-pad.geo
Point(1) = {10, 0, 0};
Point(2) = {50, 0, 0};
Point(3) = {60, 45, 0};
Point(4) = {0, 45, 0};
For k In {1:4}
  Line(k) = {k, k % 4 + 1};
EndFor
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
Transfinite Curve{1:4} = 7;
Transfinite Surface{1};
Recombine Surface{1};
Physical Surface("pad") = {1};
Physical Curve("inner") = {1};
Physical Curve("outlet") = {2};
Physical Curve("outer") = {3};
Physical Curve("inlet") = {4};
