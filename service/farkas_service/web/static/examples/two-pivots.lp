\ The slacks form a feasible basis,
\ two pivots from the optimum.
Minimize
 obj: - x1 - x2
Subject To
 a: 2 x1 + x2 <= 4
 b: 3 x1 + 5 x2 <= 15
End
