\ Trays of three products share
\ an oven, flour and a day's work.
Maximize
 profit: 4 bread + 5 buns + 6 cake
Subject To
 oven: bread + buns + cake <= 10
 flour: 3 bread + buns + cake <= 22
 work: bread + buns + 3 cake <= 18
 demand: buns <= 4
End
