* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME depot
OBJSENSE
 MAX
ROWS
 N  profit
 L  c_u_fleet_
 L  c_u_link_
 E  c_e_balance_
 G  r_l_band_
 L  r_u_band_
 G  c_l_credit_
 E  c_e_ONE_VAR_CONSTANT
COLUMNS
     ship(north_1) profit 3
     ship(north_1) c_u_fleet_ 1
     ship(north_1) c_u_link_ 1
     ship(north_1) r_l_band_ 1
     ship(north_1) r_u_band_ 1
     ship(south_2) profit 2.5
     ship(south_2) c_u_fleet_ 1
     ship(south_2) c_e_balance_ -0.25
     ship(south_2) r_l_band_ 1
     ship(south_2) r_u_band_ 1
     inflow profit -1
     inflow c_e_balance_ 1
     debt profit 0.10000000000000001
     debt c_e_balance_ 1
     debt c_l_credit_ 1
     e1 profit -2
     e1 r_l_band_ 1
     e1 r_u_band_ 1
     vans profit -7
     vans c_u_fleet_ -9
     open profit -20
     open c_u_link_ -100
     rent profit -1
     ONE_VAR_CONSTANT profit 12
     ONE_VAR_CONSTANT c_e_ONE_VAR_CONSTANT 1
RHS
     RHS c_u_fleet_ 0
     RHS c_u_link_ 0
     RHS c_e_balance_ -3
     RHS r_l_band_ 10
     RHS r_u_band_ 55.5
     RHS c_l_credit_ -8
     RHS c_e_ONE_VAR_CONSTANT 1
BOUNDS
 LO BOUND ship(north_1) 0
 UP BOUND ship(north_1) 40
 LO BOUND ship(south_2) 0
 UP BOUND ship(south_2) 40
 FR BOUND inflow
 MI BOUND debt
 UP BOUND debt -1
 LO BOUND e1 -5
 LI BOUND vans 0
 UI BOUND vans 10E20
 BV BOUND open
 LO BOUND rent 2.5
 UP BOUND rent 2.5
ENDATA
