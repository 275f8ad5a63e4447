name: fisher
description: >
  A travelling front of Fisher's equation (Bin Jebreen 2021, Example 4.1). The front has left the
  domain by t = 1; set T=0.2 to measure an order in space.
parameters: { T: 1 }
domain: { x: [-1, 1] }
time: [0, T]
boundary: dirichlet
fields:
  u:
    diffusion: 1
    reaction: 6*u*(1-u)
    exact: (1+exp(x-5*t))^(-2)
