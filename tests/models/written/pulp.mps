*SENSE:Maximize
NAME          depot
ROWS
 N  OBJ
 L  fleet
 L  link
 E  balance
 G  low
 L  high
 G  _C1
COLUMNS
    debt      balance    1.000000000000e+00
    debt      _C1        1.000000000000e+00
    debt      OBJ        1.000000000000e-01
    e1        low        1.000000000000e+00
    e1        high       1.000000000000e+00
    e1        OBJ       -2.000000000000e+00
    inflow    balance    1.000000000000e+00
    inflow    OBJ       -1.000000000000e+00
    MARK      'MARKER'                 'INTORG'
    open      link      -1.000000000000e+02
    open      OBJ       -2.000000000000e+01
    MARK      'MARKER'                 'INTEND'
    rent      OBJ       -1.000000000000e+00
    ship_('north',_1)  fleet      1.000000000000e+00
    ship_('north',_1)  link       1.000000000000e+00
    ship_('north',_1)  low        1.000000000000e+00
    ship_('north',_1)  high       1.000000000000e+00
    ship_('north',_1)  OBJ        3.000000000000e+00
    ship_('south',_2)  fleet      1.000000000000e+00
    ship_('south',_2)  balance   -2.500000000000e-01
    ship_('south',_2)  low        1.000000000000e+00
    ship_('south',_2)  high       1.000000000000e+00
    ship_('south',_2)  OBJ        2.500000000000e+00
    MARK      'MARKER'                 'INTORG'
    vans      fleet     -9.000000000000e+00
    vans      OBJ       -7.000000000000e+00
    MARK      'MARKER'                 'INTEND'
RHS
    RHS       fleet      0.000000000000e+00
    RHS       link       0.000000000000e+00
    RHS       balance   -3.000000000000e+00
    RHS       low        1.000000000000e+01
    RHS       high       5.550000000000e+01
    RHS       _C1       -8.000000000000e+00
BOUNDS
 MI BND       debt    
 UP BND       debt      -1.000000000000e+00
 LO BND       e1        -5.000000000000e+00
 FR BND       inflow  
 BV BND       open    
 FX BND       rent       2.500000000000e+00
 UP BND       ship_('north',_1)   4.000000000000e+01
 UP BND       ship_('south',_2)   4.000000000000e+01
 LO BND       vans       0.000000000000e+00
ENDATA
