name: rdg-2d-3
description: >
  The Allen-Cahn equation about an unstable state (Hou and Xia, 2D-Test 3).
parameters: { nu: 0.3 }
domain: { x: [0, 2*pi], y: [0, 2*pi] }
time: [0, 1]
boundary: periodic
fields:
  u: { diffusion: 1, reaction: (u - u^3)/nu^2, manufactured: exp(-2*t)*sin(x + y) }
