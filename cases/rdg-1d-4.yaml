name: rdg-1d-4
description: >
  Viscous Burgers from a jump, with an inner layer (Hou and Xia, 1D-Test 4).
domain: { x: [0, 1] }
time: [0, 1]
boundary: { left: { dirichlet: 1 }, right: { dirichlet: -0.1 } }
fields:
  u:
    flux: [u^2/2]
    diffusion: 0.001
    reaction: -pi*cos(pi*x)*u
    initial: "x <= 0.3 ? 1 : -0.1"
