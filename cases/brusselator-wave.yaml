name: brusselator-wave
description: >
  Brusselator kinetics on a rectangle, with moving boundary data. One species has a constant
  velocity, and the other a sheared one.
domain: { x: [0, 2], y: [-0.5, 1] }
time: [0, 0.5]
boundary: dirichlet
fields:
  u:
    flux: [u, -2*u]
    diffusion: 0.1
    reaction: 1 - 3*u + u^2*v
    manufactured: 1 + sin(2*x - y^2 + t)/2
  v:
    flux: [y*v, x*v/2]
    diffusion: 0.4
    reaction: 2*u - u^2*v
    manufactured: 2 - exp(-t)*cos(x*y)/(2 + x)
