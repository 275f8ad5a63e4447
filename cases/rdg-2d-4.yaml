name: rdg-2d-4
description: >
  Viscous Burgers with boundary layers at x = 1 and y = 1 (Hou and Xia, 2D-Test 4).
parameters: { nu: 0.01 }
domain: { x: [0, 1], y: [0, 1] }
time: [0, 1]
boundary: { dirichlet: 0 }
fields:
  u:
    flux: [u^2/2, u^2/2]
    diffusion: nu
    manufactured: (exp(t) - 1)*(x*tanh((1 - x)/nu))*(y*tanh((1 - y)/nu))
