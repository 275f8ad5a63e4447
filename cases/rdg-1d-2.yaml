name: rdg-1d-2
description: >
  Viscous Burgers with a sine wave (Hou and Xia, 1D-Test 2).
domain: { x: [-pi, pi] }
time: [0, 1]
boundary: periodic
fields:
  u: { flux: [u^2/2], diffusion: 1, manufactured: sin(x - t) }
