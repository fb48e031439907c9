\ The most negative rule cycles here.
\ Bland's rule does not.
Minimize
 obj: - 0.75 x1 + 20 x2 - 0.5 x3 + 6 x4
Subject To
 a: 0.25 x1 - 8 x2 - x3 + 9 x4 <= 0
 b: 0.5 x1 - 12 x2 - 0.5 x3 + 3 x4 <= 0
 c: x3 <= 1
End
