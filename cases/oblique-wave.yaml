name: oblique-wave
description: >
  A 2D wave with moving boundary data and a different velocity in each direction.
domain: { x: [-1, 1], y: [-1, 1] }
time: [0, 1]
boundary: dirichlet
fields:
  u: { flux: [u, -u/2], diffusion: 0.5, reaction: -u^2, manufactured: sin(2*x + y + t) }
