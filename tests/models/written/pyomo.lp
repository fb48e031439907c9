\* Source Pyomo model name=depot *\

max 
profit:
+12 ONE_VAR_CONSTANT
+3 ship(north_1)
+2.5 ship(south_2)
-1 inflow
+0.1 debt
-2 e1
-7 vans
-20 open
-1 rent

s.t.

c_u_fleet_:
+1 ship(north_1)
+1 ship(south_2)
-9 vans
<= 0

c_u_link_:
+1 ship(north_1)
-100 open
<= 0

c_e_balance_:
-0.25 ship(south_2)
+1 inflow
+1 debt
= -3

r_l_band_:
+1 ship(north_1)
+1 ship(south_2)
+1 e1
>= 10

r_u_band_:
+1 ship(north_1)
+1 ship(south_2)
+1 e1
<= 55.5

c_l_credit_:
+1 debt
>= -8

bounds
   1 <= ONE_VAR_CONSTANT <= 1
   0 <= ship(north_1) <= 40
   0 <= ship(south_2) <= 40
   -inf <= inflow <= +inf
   -inf <= debt <= -1
   -5 <= e1 <= +inf
   0 <= vans <= +inf
   0 <= open <= 1
   2.5 <= rent <= 2.5
general
  vans
binary
  open
end
