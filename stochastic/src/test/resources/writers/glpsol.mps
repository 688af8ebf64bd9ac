* Problem:    mill
* Class:      MIP
* Rows:       5
* Columns:    8 (3 integer, 1 binary)
* Non-zeros:  19
* Format:     Free MPS
*
NAME mill
ROWS
 N profit
 L room
 L hours
 E balance
 E mix
COLUMNS
 M0000001 'MARKER' 'INTORG'
 open profit -30 room -60
 crews profit -9 hours -15
 M0000002 'MARKER' 'INTEND'
 saw[pine] profit 4 room 1
 saw[pine] hours 1 balance 1
 saw[pine] mix -1
 saw[oak] profit 7 room 1
 saw[oak] hours 2 mix 1
 trade profit 0.5 balance 1
 debt profit 1
 fee profit -1
 M0000003 'MARKER' 'INTORG'
 shift profit 2 mix 1
 M0000004 'MARKER' 'INTEND'
RHS
 RHS1 hours 4 balance 12
 RHS1 mix -5
RANGES
 RNG1 mix 15
BOUNDS
 UP BND1 open 1
 PL BND1 crews
 UP BND1 saw[pine] 40
 UP BND1 saw[oak] 40
 FR BND1 trade
 MI BND1 debt
 UP BND1 debt -2
 FX BND1 fee 3
 LO BND1 shift -3
 UP BND1 shift 5
ENDATA
