* Rent ovens for the season now. Each day, bake for two shops and buy in what is missing.
NAME bakery
ROWS
 N cost
 L floor_space
 L capacity_small
 L capacity_medium
 L capacity_large
 G demand_town
 G demand_harbour
COLUMNS
 MARKER 'MARKER' 'INTORG'
 open_small cost 40 floor_space 2
 open_small capacity_small -50
 open_medium cost 65 floor_space 3
 open_medium capacity_medium -90
 open_large cost 110 floor_space 5
 open_large capacity_large -160
 MARKER 'MARKER' 'INTEND'
 bake_small_town cost 1.0 capacity_small 1
 bake_small_town demand_town 1
 bake_small_harbour cost 1.3 capacity_small 1
 bake_small_harbour demand_harbour 1
 bake_medium_town cost 1.2 capacity_medium 1
 bake_medium_town demand_town 1
 bake_medium_harbour cost 0.9 capacity_medium 1
 bake_medium_harbour demand_harbour 1
 bake_large_town cost 0.9 capacity_large 1
 bake_large_town demand_town 1
 bake_large_harbour cost 1.0 capacity_large 1
 bake_large_harbour demand_harbour 1
 buy_town cost 3 demand_town 1
 buy_harbour cost 3 demand_harbour 1
RHS
 RHS floor_space 8
 RHS demand_town 80
 RHS demand_harbour 50
BOUNDS
 BV BOUND open_small
 BV BOUND open_medium
 BV BOUND open_large
ENDATA
