// plate
// Stock: X-5 to 65, Y-5 to 45, Z-10 to 0 mm
// Zero: Z0 on top of the stock
// Run time: about 54.5 s
// T1 D=8 CR=0 - ZMIN=-3 - End mill
// T2 D=5 CR=0 - ZMIN=-8 - drill
// Slot and outline
G21
G90 G94 G17 G40
// Tool 1: End mill, D8 mm
M6 T1
S6000 M3
G0 Z5
X20 Y20
Z0.5
G1 Z0 F200
X31.43 Z-1
X20 Z-2
X40 F600
G0 Z5
X30 Y44
Z0.5
G1 Z0 F200
Z-3
X60 F600
G2 X64 Y40 I0 J-4
G1 Y0
G2 X60 Y-4 I-4 J0
G1 X0
G2 X-4 Y0 I0 J4
G1 Y40
G2 X0 Y44 I4 J0
G1 X30
G0 Z5
M5
// Holes
// Tool 2: D5 mm
M6 T2
G21
G90 G94 G17 G40
G0 Z5
S2000 M3
X10 Y10
Z2
G1 Z-8 F150
G0 Z5
X50
Z2
G1 Z-8
G0 Z5
Y30
Z2
G1 Z-8
G0 Z5
X10
Z2
G1 Z-8
G0 Z5
M5
M30
