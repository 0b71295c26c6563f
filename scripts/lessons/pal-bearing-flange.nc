; Einrichteblatt
; Maschine: "PAL-G17-BAZ"
; Steuerung: "PAL2018-Mill"
; Benennung: "Bearing flange: hexagon, contour pocket, arc slots, threads and lettering"
; Zylinder/Rohr: L25 DA110
; Werkzeugliste
; T1: "SK40 \ Schaftfraeser \ 16" D16
; T2: "SK40 \ Langlochfraeser \ 10" D10
; T3: "SK40 \ Langlochfraeser \ 5" D5
; T4: "SK40 \ Spiralbohrer \ 5" D5
; T5: "SK40 \ Gewindefraeser \ 4.5" D4.5
; T6: "SK40 \ Gravierstichel \ 3" D3
; Einrichteblatt-Ende
; Zero is the centre of the top. Try it: workbench simulate pal-bearing-flange.nc -o part.png
N10 G54
; The hexagon, 8 deep and 64 across its flats.
N20 T1 F500 S2000 M3
N30 G0 X0 Y0 Z20 M8
N40 G69 O6 DK64 DT110 ZA-8 V2 RN5 D4 AK0.3 H16
N50 G79 X0 Y0 Z0 AR30 W20
; A keyhole pocket with a low island. The small tool takes the rest material, and finishes.
N60 G34 ZA-10 RA3 AK0.3 AL0.2
N70 G35 T2 D4 O2 F300 E120 S3000 M3
N80 G36 T3 D2.5 F200 E80 S5000 M3
N90 G37 T3 D5 DB60 F250 E100 S6000 M3
N100 G38 H1 IA0 JA0 R19
N110 G38 H1
N120 G0 X10 Y-7
N130 G1 X30 RN3
N140 G1 Y7 RN3
N150 G1 X10
N160 G80
N170 G38 H2 IA0 JA0 R6 ZA-4
N180 G39 ZA0 V2 W20 H14
; Three slots in the lower face. G77 with R0 turns one slot about the centre.
N190 G75 RP45 BP8 AN70 AO40 ZI-5 V2 D2.5 O3 E100 F250
N200 G77 R0 AN0 AI120 O3 IA0 JA0 Z-8 W20 H2
; Three M6 threads between them, from a loop with parameters. H2 and W lift the tool over the hexagon.
N210 T4 F120 S1900 M3
N220 G82 ZI-14 D5 V2
N230 G22 L10
N240 T5 F150 S6000 M3
N250 G88 ZI-8 DN6 D-1 Q1 V2 BG3
N260 G22 L10
N270 T6 F200 S8000 M3
N280 G48 LT"PAL 19" BT28 HT6 DG0.4 V2 EP1 XA0 YA-25.5 ZA0 W20
N290 G0 X100 Y100 Z100 M9
N300 M30
L10
N10 P1=30
N20 WHILE (P1 LT 360) DO1
N30 G78 IA0 JA0 RP45 AP=P1 Z-8 W20
N40 P1=(P1+120)
N50 END1
N60 M17
