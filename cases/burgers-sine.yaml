name: burgers-sine
description: Inviscid Burgers' equation, whose shock forms at t = 1/pi (Doan 2012, section 2.1.4).
parameters: { mean: 1/4, T: 0.05 }
domain: { x: [0, 1] }
time: [0, T]
boundary: periodic
fields:
  u:
    flux: [u^2/2]
    initial: mean + sin(pi*(2*x - 1))/2
