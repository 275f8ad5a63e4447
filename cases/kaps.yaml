name: kaps
description: >
  Kaps' problem, which grows stiff as eps shrinks (Doan 2012, eq 3.4.1). Its stiff term vanishes on
  the solution, so it cannot show a wrong weight of that term.
parameters: { eps: 0.1 }
time: [0, 1]
fields:
  y1: { stiff: (y2^2 - y1)/eps, reaction: -2*y1, exact: exp(-2*t) }
  y2: { reaction: y1 - y2 - y2^2, exact: exp(-t) }
