name: fitzhugh-nagumo
description: >
  The FitzHugh-Nagumo system (Fakhar-Izadi 2019, Example 3). The parameters are inferred from the
  paper's tables, as it gives none.
parameters: { D: 1, a: 1, b: 1, gamma: 2, T: 1 }
domain: { x: [-1, 1], y: [-1, 1] }
time: [0, T]
boundary: { dirichlet: 0 }
fields:
  u1:
    diffusion: D
    reaction: u1*(u1 - 1)*(a - u1) - u2
    manufactured: (1 - x^4)/(1 + t^2 + x^2)*((1 - y^4)/(1 + t^2 + y^2))
  u2:
    reaction: b*u1 - gamma*u2
    manufactured: sin(pi*x)*sin(pi*y)/(exp(t*x) + exp(-t*y))
