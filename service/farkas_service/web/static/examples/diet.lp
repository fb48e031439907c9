\ Servings of three foods that meet
\ five daily needs at the least cost.
Minimize
 cost: 40 poultry + 15 spinach + 10 potatoes
Subject To
 protein: 2 poultry + 3 spinach + 2 potatoes >= 65
 carbohydrate: 3 spinach + 18 potatoes >= 90
 calcium: 8 poultry + 83 spinach + 7 potatoes >= 200
 iron: 1.4 poultry + 2 spinach + 0.6 potatoes >= 10
 vitamin_a: 80 poultry + 7300 spinach >= 5000
End
