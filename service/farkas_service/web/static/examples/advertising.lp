\ Buy spots to reach two audiences.
\ The origin is not feasible.
Minimize
 cost: 50 comedy + 100 football
Subject To
 women: 7 comedy + 2 football >= 28
 men: 2 comedy + 12 football >= 24
End
