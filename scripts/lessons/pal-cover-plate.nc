; Einrichteblatt
; Maschine: "PAL-G17-BAZ"
; Steuerung: "PAL2018-Mill"
; Benennung: "Cover plate: outline, pocket with a boss, slots and holes"
; Quader: QX100 QY80 QZ20
; Werkzeugliste
; T1: "SK40 \ Schaftfraeser \ 20" D20
; T2: "SK40 \ Langlochfraeser \ 8" D8
; T3: "SK40 \ Fasenfraeser \ 10" D10
; T4: "SK40 \ Spiralbohrer \ 6.6" D6.6
; T5: "SK40 \ Langlochfraeser \ 6" D6
; Einrichteblatt-Ende
; Zero is the front left corner of the top. Try it: workbench simulate pal-cover-plate.nc -o part.png
N10 G54
; The outline, 5 deep: a lead, roundings, a chamfer, and a recess whose ends the control works out.
N20 T1 F400 S1600 M3
N30 G0 X-25 Y20 Z20 M8
N40 G41 G46 RR5 X5 Y40 Z-5 WV2 E150
N50 G1 Y75 RN10
N60 G61 AS0 O1 RN6
N70 G63 IA50 JA91 R22
N80 G61 XA95 YA75 AS0 RN-6
N90 G1 Y22
N100 G1 Y5 AS225 RN10
N110 G1 X5 RN10
N120 G1 Y40
N130 G40 G46 RR5 WV20
; A pocket with a boss, roughed on a helix and then finished. G72 only defines it; G79 runs it.
N140 T2 F300 S3800 M3
N150 G72 LP52 BP36 ZA-8 V2 RN8 LZ22 BZ10 RZ3 HA-2 D4 AK0.3 AL0.2 H14 O2 E120 FF240
N160 G79 X50 Y44 Z0 W20
; A straight slot, set at the centre of its left end.
N170 G74 LP40 BP10 ZA-4 V2 D2 EP3 O3 E120
N180 G79 X35 Y16 Z0 W20
; The same pocket again, now for its chamfer.
N190 T3 F300 S4000 M3
N200 G24 CB0.8 CM85
N210 G72 LP52 BP36 ZA-8 V2 RN8 QM-1
N220 G79 X50 Y44 Z0 W20
; Two rows of through holes, which are then counterbored by repeating the same calls.
N230 T4 F140 S1400 M3
N240 G83 ZA-23 D8 DR1 DM4 V2
N250 G76 X14.5 Y20 Z0 AS90 D21 O3 W20
N260 G76 X85.5 Y35 Z0 AS90 D27 O2 W20
N270 T5 F250 S4500 M3
N280 G87 ZA-4 R5.5 D1 V2 BG3
N290 G23 N250 N260
N300 G0 X150 Y150 Z100 M9
N310 M30
