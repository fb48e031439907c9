* Problem:    depot
* Class:      MIP
* Rows:       6
* Columns:    8 (2 integer, 1 binary)
* Non-zeros:  20
* Format:     Fixed MPS
*
NAME          depot
ROWS
 N  profit
 L  fleet
 L  link
 E  balance
 E  band
 G  credit
COLUMNS
    C0000001  profit             2.5   fleet                1
    C0000001  balance          -0.25   band                 1
    C0000002  profit               3   fleet                1
    C0000002  link                 1   band                 1
    inflow    profit              -1   balance              1
    debt      profit             0.1   balance              1
    debt      credit               1
    e1        profit              -2   band                 1
    M0000001  'MARKER'                 'INTORG'
    vans      profit              -7   fleet               -9
    open      profit             -20   link              -100
    M0000002  'MARKER'                 'INTEND'
    rent      profit              -1
RHS
    RHS1      balance             -3   band                10
    RHS1      credit              -8
RANGES
    RNG1      band              45.5
BOUNDS
 UP BND1      C0000001            40
 UP BND1      C0000002            40
 FR BND1      inflow  
 MI BND1      debt    
 UP BND1      debt                -1
 LO BND1      e1                  -5
 PL BND1      vans    
 UP BND1      open                 1
 FX BND1      rent               2.5
ENDATA
