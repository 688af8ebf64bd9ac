*SENSE:Maximize
NAME          mill
ROWS
 N  profit
 L  room
 L  hours
 E  balance
 G  mix_lo
 L  mix_hi
COLUMNS
    MARK      'MARKER'                 'INTORG'
    crews     hours     -1.500000000000e+01
    crews     profit    -9.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    debt      profit     1.000000000000e+00
    fee       profit    -1.000000000000e+00
    MARK      'MARKER'                 'INTORG'
    open      room      -6.000000000000e+01
    open      profit    -3.000000000000e+01
    MARK      'MARKER'                 'INTEND'
    saw_oak   room       1.000000000000e+00
    saw_oak   hours      2.000000000000e+00
    saw_oak   mix_lo     1.000000000000e+00
    saw_oak   mix_hi     1.000000000000e+00
    saw_oak   profit     7.000000000000e+00
    saw_pine  room       1.000000000000e+00
    saw_pine  hours      1.000000000000e+00
    saw_pine  balance    1.000000000000e+00
    saw_pine  mix_lo    -1.000000000000e+00
    saw_pine  mix_hi    -1.000000000000e+00
    saw_pine  profit     4.000000000000e+00
    MARK      'MARKER'                 'INTORG'
    shift     mix_lo     1.000000000000e+00
    shift     mix_hi     1.000000000000e+00
    shift     profit     2.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    trade     balance    1.000000000000e+00
    trade     profit     5.000000000000e-01
RHS
    RHS       room       0.000000000000e+00
    RHS       hours      4.000000000000e+00
    RHS       balance    1.200000000000e+01
    RHS       mix_lo    -5.000000000000e+00
    RHS       mix_hi     1.000000000000e+01
BOUNDS
 LO BND       crews      0.000000000000e+00
 MI BND       debt    
 UP BND       debt      -2.000000000000e+00
 FX BND       fee        3.000000000000e+00
 BV BND       open    
 UP BND       saw_oak    4.000000000000e+01
 UP BND       saw_pine   4.000000000000e+01
 LO BND       shift     -3.000000000000e+00
 UP BND       shift      5.000000000000e+00
 FR BND       trade   
ENDATA
