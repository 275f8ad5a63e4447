name: predator-prey
description: >
  A generalised predator-prey system (Fakhar-Izadi 2019, Example 2).
parameters: { T: 1 }
domain: { x: [-1, 1], y: [-1, 1] }
time: [0, T]
boundary: { dirichlet: 0 }
fields:
  u1:
    diffusion: 1.5
    reaction: u1*(1 - 2*u1)/2 - u2*(u1 + u1^3)/2
    manufactured: (exp(x^2 - 1) - 1)*(exp(y^2 - 1) - 1)/(1 + t^2)
  u2:
    diffusion: 1.5
    reaction: u2*(u1 + u1^3) - u2
    manufactured: (exp(sin(pi*x)) - 1)*(exp(cos(pi*y/2)) - 1)*(1 + t^4)
