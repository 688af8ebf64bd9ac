\* mill *\
Maximize
profit: - 9 crews + debt - fee - 30 open + 7 saw_oak + 4 saw_pine + 2 shift
 + 0.5 trade
Subject To
balance: saw_pine + trade = 12
hours: - 15 crews + 2 saw_oak + saw_pine <= 4
mix_hi: saw_oak - saw_pine + shift <= 10
mix_lo: saw_oak - saw_pine + shift >= -5
room: - 60 open + saw_oak + saw_pine <= 0
Bounds
 0 <= crews
 -inf <= debt <= -2
 fee = 3
 saw_oak <= 40
 saw_pine <= 40
 -3 <= shift <= 5
 trade free
Generals
crews
shift
Binaries
open
End
