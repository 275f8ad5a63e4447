name: angiogenesis-manufactured
description: >
  The angiogenesis model, with sources that make smooth functions its solution. D is far above the
  model's 0.00035: f and c do not diffuse, so their gradients are an order less accurate, and only a
  diffusion that the mesh resolves smooths that out of n.
parameters:
  { nu: 0.25, D: 0.1, mu: 0.4, delta: 0.1, kappa: 1, beta: 0.05, gamma: 0.1, zeta: 0.05, eta: 0.1 }
domain: { x: [0, 1], y: [0, 1] }
time: [0, 0.2]
boundary: neumann
fields:
  n:
    flux: [n*(mu*c_x + nu*f_x), n*(mu*c_y + nu*f_y)]
    diffusion: D
    reaction: delta*n^2*(1 - n/kappa)
    manufactured: 0.5 + cos(pi*x)*cos(2*pi*y)*cos(3*t)/4
    boundary: no-flux
  f:
    reaction: beta*n - gamma*n*f
    manufactured: 0.3*exp(cos(pi*x))*(1 + cos(pi*y)*cos(t)/4)
  c:
    reaction: -zeta*c - eta*n*c
    manufactured: exp(-cos(pi*x)/2 - cos(2*pi*y)/8 - t/2)/2
