\ SCIP STATISTICS
\   Problem name     : mill
\   Variables        : 8 (1 binary, 2 integer, 0 implicit integer, 5 continuous)
\   Constraints      : 4
Maximize
 Obj: -30 open -9 crews +2 shift +7 saw_oak +4 saw_pine +0.5 trade +1 debt -1 fee +100
Subject to
 room: -60 open +1 saw_oak +1 saw_pine <= +0
 hours: -15 crews +2 saw_oak +1 saw_pine <= +4
 balance: +1 saw_pine +1 trade = +12
 mix_lhs: +1 shift +1 saw_oak -1 saw_pine >= -5
 mix_rhs: +1 shift +1 saw_oak -1 saw_pine <= +10
Bounds
 0 <= open <= 1
 -3 <= shift <= 5
 0 <= saw_oak <= 40
 0 <= saw_pine <= 40
 trade free
 -inf <= debt <= -2
 3 <= fee <= 3
Binaries
 open
Generals
 crews shift
End
