name: fisher-kappa6
description: A front of the generalised Fisher equation with kappa = 6 (Bin Jebreen 2021, Example 4.2).
parameters: { T: 1 }
domain: { x: [-1, 1] }
time: [0, T]
boundary: dirichlet
fields:
  u:
    diffusion: 1
    reaction: u*(1-u^6)
    exact: (1/2 + tanh(-3*x/4 + 15*t/8)/2)^(1/3)
