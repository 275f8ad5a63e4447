// The mesh beside this file: gmsh -2 l-shape.geo
h = 0.3;
Point(1) = {0, 0, 0, h};
Point(2) = {1, 0, 0, h};
Point(3) = {1, 1, 0, h};
Point(4) = {-1, 1, 0, h};
Point(5) = {-1, -1, 0, h};
Point(6) = {0, -1, 0, h};
For k In {1:6}
  Line(k) = {k, k % 6 + 1};
EndFor
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};
Physical Curve("inlet") = {5};
Physical Curve("outlet") = {2};
Physical Curve("wall") = {1, 3, 4, 6};
Physical Surface("channel") = {1};
