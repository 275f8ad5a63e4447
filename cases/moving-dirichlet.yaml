name: moving-dirichlet
description: >
  A quadratic in x, so that degree 2 leaves only the time error. Its moving boundary data cost most
  one-step methods some order on fine meshes.
domain: { x: [0, 1] }
time: [0, 1]
boundary: dirichlet
fields:
  u:
    flux: [u]
    diffusion: 1
    manufactured: (1 + x + x^2)*cos(3*t)
