\* depot *\
Maximize
OBJ: 0.1 debt - 2 e1 - inflow - 20 open - rent + 3 ship_('north',_1)
 + 2.5 ship_('south',_2) - 7 vans
Subject To
_C1: debt >= -8
balance: debt + inflow - 0.25 ship_('south',_2) = -3
fleet: ship_('north',_1) + ship_('south',_2) - 9 vans <= 0
high: e1 + ship_('north',_1) + ship_('south',_2) <= 55.5
link: - 100 open + ship_('north',_1) <= 0
low: e1 + ship_('north',_1) + ship_('south',_2) >= 10
Bounds
 -inf <= debt <= -1
 -5 <= e1
 inflow free
 rent = 2.5
 ship_('north',_1) <= 40
 ship_('south',_2) <= 40
 0 <= vans
Generals
vans
Binaries
open
End
