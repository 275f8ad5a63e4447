name: rdg-1d-1
description: >
  Linear convection and diffusion of a sine wave (Hou and Xia, 1D-Test 1).
domain: { x: [0, 2*pi] }
time: [0, 1]
boundary: periodic
fields:
  u: { flux: [u], diffusion: 1, manufactured: sin(x - t) }
