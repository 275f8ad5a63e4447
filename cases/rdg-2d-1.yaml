name: rdg-2d-1
description: >
  Linear convection and diffusion of an oblique wave (Hou and Xia, 2D-Test 1).
domain: { x: [0, 2*pi], y: [0, 2*pi] }
time: [0, 1]
boundary: periodic
fields:
  u: { flux: [u, u], diffusion: 1, manufactured: sin(x + y - 2*t) }
