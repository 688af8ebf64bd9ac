* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME mill
OBJSENSE
 MAX
ROWS
 N  profit
 L  c_u_room_
 L  c_u_hours_
 E  c_e_balance_
 G  r_l_mix_
 L  r_u_mix_
 E  c_e_ONE_VAR_CONSTANT
COLUMNS
     open profit -30
     open c_u_room_ -60
     crews profit -9
     crews c_u_hours_ -15
     saw(oak) profit 7
     saw(oak) c_u_room_ 1
     saw(oak) c_u_hours_ 2
     saw(oak) r_l_mix_ 1
     saw(oak) r_u_mix_ 1
     saw(pine) profit 4
     saw(pine) c_u_room_ 1
     saw(pine) c_u_hours_ 1
     saw(pine) c_e_balance_ 1
     saw(pine) r_l_mix_ -1
     saw(pine) r_u_mix_ -1
     trade profit 0.5
     trade c_e_balance_ 1
     debt profit 1
     fee profit -1
     shift profit 2
     shift r_l_mix_ 1
     shift r_u_mix_ 1
     ONE_VAR_CONSTANT profit 100
     ONE_VAR_CONSTANT c_e_ONE_VAR_CONSTANT 1
RHS
     RHS c_u_room_ 0
     RHS c_u_hours_ 4
     RHS c_e_balance_ 12
     RHS r_l_mix_ -5
     RHS r_u_mix_ 10
     RHS c_e_ONE_VAR_CONSTANT 1
BOUNDS
 BV BOUND open
 LI BOUND crews 0
 UI BOUND crews 10E20
 LO BOUND saw(oak) 0
 UP BOUND saw(oak) 40
 LO BOUND saw(pine) 0
 UP BOUND saw(pine) 40
 FR BOUND trade
 MI BOUND debt
 UP BOUND debt -2
 LO BOUND fee 3
 UP BOUND fee 3
 LI BOUND shift -3
 UI BOUND shift 5
ENDATA
