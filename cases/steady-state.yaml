name: steady-state
description: The two parts cancel, so any error is a split method's drift off the steady state.
time: [0, 1]
fields:
  u: { stiff: -u, source: 1, exact: 1 }
