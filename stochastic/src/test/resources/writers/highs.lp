\ File written by HiGHS .lp file handler
max
 obj: -30 open -9 crews +2 shift +7 saw_oak +4 saw_pine +0.5 trade +1 debt -1 fee  +100
st
 room: -60 open +1 saw_oak +1 saw_pine <= +0
 hours: -15 crews +2 saw_oak +1 saw_pine <= +4
 balance: +1 saw_pine +1 trade = +12
 mixlo: +1 shift +1 saw_oak -1 saw_pine >= -5
 mixup: +1 shift +1 saw_oak -1 saw_pine <= +10
bounds
 open <= 1
 -3 <= shift <= 5
 saw_oak <= 40
 saw_pine <= 40
 trade free
 -inf <= debt <= -2
 fee = 3
bin
 open
gen
 crews
 shift
semi
end
