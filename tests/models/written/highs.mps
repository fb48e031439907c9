NAME        
OBJSENSE
  MAX
ROWS
 N  Obj     
 L  fleet   
 L  link    
 E  balance 
 L  band    
 G  credit  
COLUMNS
    ship(north,1)  Obj       3
    ship(north,1)  fleet     1
    ship(north,1)  link      1
    ship(north,1)  band      1
    ship(south,2)  Obj       2.5
    ship(south,2)  fleet     1
    ship(south,2)  balance   -0.25
    ship(south,2)  band      1
    inflow    Obj       -1
    inflow    balance   1
    debt      Obj       0.10000000000000001
    debt      balance   1
    debt      credit    1
    e1        Obj       -2
    e1        band      1
    MARK0000  'MARKER'                 'INTORG'
    vans      Obj       -7
    vans      fleet     -9
    open      Obj       -20
    open      link      -100
    MARK0001  'MARKER'                 'INTEND'
    rent      Obj       -1
RHS
    RHS_V     Obj       -12
    RHS_V     balance   -3
    RHS_V     band      55.5
    RHS_V     credit    -8
RANGES
    RANGE     band      45.5
BOUNDS
 UP BOUND     ship(north,1)  40
 UP BOUND     ship(south,2)  40
 FR BOUND     inflow  
 MI BOUND     debt    
 UP BOUND     debt      -1
 LO BOUND     e1        -5
 LI BOUND     vans      0
 BV BOUND     open    
 FX BOUND     rent      2.5
ENDATA
