name: advection-sine
description: A sine wave that flows in from the left (Doan 2012, section 2.1.4).
domain: { x: [0, 2*pi] }
time: [0, 1]
boundary: { left: inflow, right: outflow }
fields:
  u:
    flux: [2*pi*u]
    exact: sin(x - 2*pi*t)
