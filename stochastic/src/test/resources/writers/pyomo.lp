\* Source Pyomo model name=mill *\

max 
profit:
+100 ONE_VAR_CONSTANT
+7 saw(oak)
+4 saw(pine)
-30 open
-9 crews
+0.5 trade
+1 debt
-1 fee
+2 shift

s.t.

c_u_room_:
+1 saw(oak)
+1 saw(pine)
-60 open
<= 0

c_u_hours_:
+2 saw(oak)
+1 saw(pine)
-15 crews
<= 4

c_e_balance_:
+1 saw(pine)
+1 trade
= 12

r_l_mix_:
+1 saw(oak)
-1 saw(pine)
+1 shift
>= -5

r_u_mix_:
+1 saw(oak)
-1 saw(pine)
+1 shift
<= 10

bounds
   1 <= ONE_VAR_CONSTANT <= 1
   0 <= saw(oak) <= 40
   0 <= saw(pine) <= 40
   0 <= open <= 1
   0 <= crews <= +inf
   -inf <= trade <= +inf
   -inf <= debt <= -2
   3 <= fee <= 3
   -3 <= shift <= 5
general
  crews
  shift
binary
  open
end
