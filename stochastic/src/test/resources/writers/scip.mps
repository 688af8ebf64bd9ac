* SCIP STATISTICS
*   Problem name     : mill
*   Variables        : 8 (1 binary, 2 integer, 0 implicit integer, 5 continuous)
*   Constraints      : 4
NAME          mill
OBJSENSE
  MAX
ROWS
 N  Obj 
 L  room 
 L  hours 
 E  balance 
 L  mix 
COLUMNS
    INTSTART  'MARKER'                            'INTORG'                           
    open      Obj                            -30  room                           -60 
    crews     Obj                             -9  hours                          -15 
    shift     Obj                              2  mix                              1 
    INTEND    'MARKER'                            'INTEND'                           
    saw_oak   room                             1  hours                            2 
    saw_oak   Obj                              7  mix                              1 
    saw_pine  room                             1  Obj                              4 
    saw_pine  hours                            1  balance                          1 
    saw_pine  mix                             -1 
    trade     Obj                            0.5  balance                          1 
    debt      Obj                              1 
    fee       Obj                             -1 
RHS
    RHS       room                             0  hours                            4 
    RHS       balance                         12  mix                             10 
    RHS       Obj                           -100 
RANGES
    RANGE     mix                             15 
BOUNDS
 BV Bound     open                               
 PL Bound     crews                              
 LO Bound     shift                           -3 
 UP Bound     shift                            5 
 UP Bound     saw_oak                         40 
 UP Bound     saw_pine                        40 
 FR Bound     trade                              
 MI Bound     debt                               
 UP Bound     debt                            -2 
 FX Bound     fee                              3 
ENDATA