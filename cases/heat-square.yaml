name: heat-square
description: One mode of the heat equation between insulated walls (Doan 2012, eq 2.2.29).
parameters: { a: 0.1, T: 0.1 }
domain: { x: [0, 1], y: [0, 1] }
time: [0, T]
boundary: { neumann: 0 }
fields:
  u:
    diffusion: a
    exact: exp(-8*pi^2*a*t)*cos(2*pi*x)*cos(2*pi*y)
