name: advection-diffusion
description: A periodic wave that travels and decays (Doan 2012, eq 3.4.4).
parameters: { a: 1, d: 0.1, k: 1, T: 0.5 }
domain: { x: [0, 1] }
time: [0, T]
boundary: periodic
fields:
  u:
    flux: [a*u]
    diffusion: d
    exact: exp(-4*pi^2*k^2*d*t)*cos(2*pi*k*(x - a*t))
