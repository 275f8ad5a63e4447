name: rdg-2d-2
description: >
  Viscous Burgers with an oblique wave (Hou and Xia, 2D-Test 2).
domain: { x: [0, 2*pi], y: [0, 2*pi] }
time: [0, 1]
boundary: periodic
fields:
  u: { flux: [u^2/2, u^2/2], diffusion: 1, manufactured: sin(x + y - 2*t) }
