\ Shares of a fund, on made-up figures.
\ The variance of its return is quadratic.
Minimize
 variance: [ 16 bonds ^ 2 + 256 industry ^ 2
   + 625 technology ^ 2
   + 12.8 bonds * industry
   + 480 industry * technology ]
Subject To
 budget: bonds + industry + technology = 1
 return: 3 bonds + 7 industry + 10 technology >= 6
End
