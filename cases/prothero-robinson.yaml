name: prothero-robinson
description: The test of Prothero and Robinson (1974) for order reduction; make lambda more negative.
parameters: { lambda: -10 }
time: [0, 1]
fields:
  u: { stiff: lambda*(u - cos(t)), source: -sin(t), exact: cos(t) }
