name: fisher-kappa2
description: A front of the generalised Fisher equation with kappa = 2 (Bin Jebreen 2021, Example 4.3).
parameters: { T: 1 }
domain: { x: [-1, 1] }
time: [0, T]
boundary: dirichlet
fields:
  u:
    diffusion: 1
    reaction: u*(1-u^2)
    exact: 1/2 - tanh(sqrt(2)/4*(x - 3*sqrt(2)*t/2))/2
