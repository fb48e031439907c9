\ Only whole tables and chairs sell.
Maximize
 profit: 8 tables + 5 chairs
Subject To
 labour: tables + chairs <= 6
 wood: 9 tables + 5 chairs <= 45
General
 tables chairs
End
