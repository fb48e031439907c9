\ Three limits meet at the optimum,
\ where two would be enough.
Maximize
 profit: 13 ale + 23 beer
Subject To
 corn: 5 ale + 15 beer <= 480
 hops: 4 ale + 4 beer <= 160
 malt: 35 ale + 20 beer <= 980
End
