name: forced-scalar
description: A linear equation whose two parts both depend on time and on the state.
time: [0, 1]
fields:
  u: { stiff: cos(t) - u, reaction: cos(t) - u, source: -sin(t), exact: cos(t) }
