name: three-species
description: >
  Three species with advection, diffusion and reaction (Fakhar-Izadi 2019, Example 1).
parameters: { T: 1 }
domain: { x: [-1, 1], y: [-1, 1] }
time: [0, T]
boundary: { dirichlet: 0 }
fields:
  u1:
    flux: [u1, u1]
    diffusion: 1
    reaction: -u1*u2 - u1*u3
    manufactured: (1 - x^2)*(1 - y^2)*cos(t)
  u2:
    flux: [u2, u2]
    diffusion: 2
    reaction: -u1 - u2 - u3
    manufactured: (1 + exp(-t))*sin(pi*x)*sin(pi*y)
  u3:
    flux: [u3, u3]
    diffusion: 3
    reaction: -u2*u3
    manufactured: (1 - x^6)*(1 - y^6)*sinh(x + y - t^2)
