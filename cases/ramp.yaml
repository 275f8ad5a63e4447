name: ramp
description: The equation u' = t - u, split unevenly. A stage at the wrong time loses order here.
time: [0, 2]
fields:
  u: { stiff: 0.2*t - 0.7*u, reaction: 0.8*t - 0.3*u, exact: t - 1 + 2*exp(-t) }
