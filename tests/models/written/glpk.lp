\* Problem: depot *\

Maximize
 profit: + 2.5 ship(south,2) + 3 ship(north,1) - inflow + 0.1 debt
 - 2 e1 - 7 vans - 20 open - rent
\* constant term = 12 *\

Subject To
 fleet: + ship(south,2) + ship(north,1) - 9 vans <= -0
 link: + ship(north,1) - 100 open <= -0
 balance: - 0.25 ship(south,2) + inflow + debt = -3
 band: + ship(south,2) + ship(north,1) + e1 - ~r_5 = 10
 credit: + debt >= -8

Bounds
 0 <= ~r_5 <= 45.5
 0 <= ship(south,2) <= 40
 0 <= ship(north,1) <= 40
 inflow free
 -Inf <= debt <= -1
 e1 >= -5
 0 <= open <= 1
 rent = 2.5

Generals
 vans
 open

End
