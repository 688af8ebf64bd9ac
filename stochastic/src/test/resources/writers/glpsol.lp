\* Problem: mill *\

Maximize
 profit: - 30 open - 9 crews + 4 saw(pine) + 7 saw(oak) + 0.5 trade
 + debt - fee + 2 shift
\* constant term = 100 *\

Subject To
 room: - 60 open + saw(pine) + saw(oak) <= -0
 hours: - 15 crews + saw(pine) + 2 saw(oak) <= 4
 balance: + saw(pine) + trade = 12
 mix: - saw(pine) + saw(oak) + shift - ~r_5 = -5

Bounds
 0 <= ~r_5 <= 15
 0 <= open <= 1
 0 <= saw(pine) <= 40
 0 <= saw(oak) <= 40
 trade free
 -Inf <= debt <= -2
 fee = 3
 -3 <= shift <= 5

Generals
 open
 crews
 shift

End
