\Problem name: mill

Minimize
OBJROW: -30 open -9 crews + 2 shift + 7 saw_oak + 4 saw_pine + 0.50000 trade + debt - fee
Subject To
room:  -60 open + saw_oak + saw_pine <= 0
hours:  -15 crews + 2 saw_oak + saw_pine <= 4
balance:  saw_pine + trade = 12
mix:  shift + saw_oak - saw_pine <= 10
mix_low: shift + saw_oak - saw_pine >= -5
Bounds
 0 <= open <= 1
 -3 <= shift <= 5
 0 <= saw_oak <= 40
 0 <= saw_pine <= 40
 trade Free
debt <= -2
 debt Free
 3 <= fee <= 3
Integers
open crews shift 
End
