name: rdg-1d-3
description: >
  A travelling Allen-Cahn front with moving boundary data (Hou and Xia, 1D-Test 3).
parameters: { nu: 0.1 }
domain: { x: [-1, 1] }
time: [0, 1]
boundary: dirichlet
fields:
  u:
    diffusion: nu^2
    reaction: u - u^3
    exact: (1 - tanh((x - 3*nu/sqrt(2)*t)/(2*sqrt(2)*nu)))/2
