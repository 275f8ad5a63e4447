name: viscous-burgers
description: A periodic sine wave that steepens. No solution is given, so studies use self-convergence.
parameters: { nu: 0.05, T: 0.3 }
domain: { x: [0, 1] }
time: [0, T]
boundary: periodic
fields:
  u:
    flux: [u^2/2]
    diffusion: nu
    initial: 1/4 + sin(2*pi*x)/2
