name: chemotaxis-manufactured
description: The chemotaxis model, with sources that make two smooth waves its solution.
parameters: { mu: 7.2, a: 1/16, b: 1, c: 32, nu: 1 }
domain: { x: [0, 1], y: [0, 1] }
time: [0, 0.1]
boundary: neumann
fields:
  u:
    flux: [mu*u*rho_x, mu*u*rho_y]
    diffusion: a
    reaction: u^2*(1 - u)
    manufactured: 1 + cos(pi*x)*cos(2*pi*y)*cos(2*t)/2
  rho:
    diffusion: b
    reaction: nu*u - c*rho
    manufactured: (1 + cos(2*pi*x)*cos(pi*y)*exp(-t)/2)/c
