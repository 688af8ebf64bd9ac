\Problem name: bakery
\ Rent ovens for the season now. Each day, bake for two shops and buy in what is missing.
Minimize
 cost: 40 open_small + 65 open_medium + 110 open_large
       + 1.0 bake_small_town + 1.3 bake_small_harbour
       + 1.2 bake_medium_town + 0.9 bake_medium_harbour
       + 0.9 bake_large_town + 1.0 bake_large_harbour
       + 3 buy_town + 3 buy_harbour
Subject To
 floor_space: 2 open_small + 3 open_medium + 5 open_large <= 8
 capacity_small: bake_small_town + bake_small_harbour - 50 open_small <= 0
 capacity_medium: bake_medium_town + bake_medium_harbour - 90 open_medium <= 0
 capacity_large: bake_large_town + bake_large_harbour - 160 open_large <= 0
 demand_town: bake_small_town + bake_medium_town + bake_large_town + buy_town >= 80
 demand_harbour: bake_small_harbour + bake_medium_harbour + bake_large_harbour + buy_harbour >= 50
Binaries
 open_small open_medium open_large
End
