\ File written by HiGHS .lp file handler
max
 obj: +3 ship(north,1) +2.5 ship(south,2) -1 inflow +0.10000000000000001 debt -2 e1 -7 vans -20 open -1 rent  +12
st
 fleet: +1 ship(north,1) +1 ship(south,2) -9 vans <= +0
 link: +1 ship(north,1) -100 open <= +0
 balance: -0.25 ship(south,2) +1 inflow +1 debt = -3
 bandlo: +1 ship(north,1) +1 ship(south,2) +1 e1 >= +10
 bandup: +1 ship(north,1) +1 ship(south,2) +1 e1 <= +55.5
 credit: +1 debt >= -8
bounds
 ship(north,1) <= 40
 ship(south,2) <= 40
 inflow free
 -inf <= debt <= -1
 -5 <= e1
 open <= 1
 rent = 2.5
bin
 open
gen
 vans
semi
end
