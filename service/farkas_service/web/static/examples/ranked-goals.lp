\ Overtime comes first, but may give way by 2 to save wages. Under Options, ask for the frontier.
Minimize multi-objectives
 overtime: Priority=2 AbsTol=2
  late
 wages: Priority=1
  30 late + 50 hired + 60 agency
Subject To
 cover: late + hired >= 8
 alone: agency = 0 -> hired <= 2
Bounds
 hired <= 7
Binaries
 agency
End
