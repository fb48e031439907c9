\ Every limit is about the mix.
\ None is about the amount.
Maximize
 profit: 13 ale + 23 beer
Subject To
 orders: ale + beer >= 10
 mix: beer - 2 ale <= 5
 taps: ale - beer <= 8
End
