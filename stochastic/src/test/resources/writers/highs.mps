NAME        src
OBJSENSE
  MAX
ROWS
 N  profit  
 L  room    
 L  hours   
 E  balance 
 L  mix     
COLUMNS
    MARK0000  'MARKER'                 'INTORG'
    open      profit    -30
    open      room      -60
    crews     profit    -9
    crews     hours     -15
    shift     profit    2
    shift     mix       1
    MARK0001  'MARKER'                 'INTEND'
    saw_oak   profit    7
    saw_oak   room      1
    saw_oak   hours     2
    saw_oak   mix       1
    saw_pine  profit    4
    saw_pine  room      1
    saw_pine  hours     1
    saw_pine  mix       -1
    saw_pine  balance   1
    trade     profit    0.5
    trade     balance   1
    debt      profit    1
    fee       profit    -1
RHS
    RHS_V     profit    -100
    RHS_V     hours     4
    RHS_V     balance   12
    RHS_V     mix       10
RANGES
    RANGE     mix       15
BOUNDS
 BV BOUND     open    
 LI BOUND     crews     0
 LI BOUND     shift     -3
 UI BOUND     shift     5
 UP BOUND     saw_oak   40
 UP BOUND     saw_pine  40
 FR BOUND     trade   
 MI BOUND     debt    
 UP BOUND     debt      -2
 FX BOUND     fee       3
ENDATA
