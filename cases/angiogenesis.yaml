name: angiogenesis
description: >
  Endothelial cells n that move towards a tumour, up the gradients of its growth factor c and of
  fibronectin f (Doan 2012, eq 4.2.1). Haptotaxis is nu = 0.25. The sign of the initial n is our
  reading, as the printed one is negative.
parameters:
  {
    nu: 0,
    D: 0.00035,
    mu: 0.4,
    delta: 0.1,
    kappa: 1,
    beta: 0.05,
    gamma: 0.1,
    zeta: 0.05,
    eta: 0.1,
    T: 5.5,
  }
domain: { x: [0, 1], y: [0, 1] }
time: [0, T]
boundary: neumann
fields:
  n:
    flux: [n*(mu*c_x + nu*f_x), n*(mu*c_y + nu*f_y)]
    diffusion: D
    reaction: delta*n^2*(1 - n/kappa)
    initial: exp(-x^2/0.001)*max(-cos(6*pi*y), 0)
    boundary: no-flux
  f:
    reaction: beta*n - gamma*n*f
    initial: 0.75*exp(-x^2/0.45)
  c:
    reaction: -zeta*c - eta*n*c
    initial: min(1, (1.1 - sqrt((x - 1)^2 + (y - 0.5)^2))^2)
