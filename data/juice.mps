* An invented juice factory plans 26 weeks, at the least cost in euros.
* Variables: litres of apple, berry, citrus and grape juice made in each week, the stock of each
* at the week's end, and hours of overtime. Rows: each week's sales (1% of the stock spoils in a
* week), the hours of three machines (press, heat, fill), and the litres in the cellar.
NAME          JUICE
ROWS
 N  cost
 E  apple_sold1
 E  berry_sold1
 E  citrus_sold1
 E  grape_sold1
 L  press1
 L  heat1
 L  fill1
 L  cellar1
 E  apple_sold2
 E  berry_sold2
 E  citrus_sold2
 E  grape_sold2
 L  press2
 L  heat2
 L  fill2
 L  cellar2
 E  apple_sold3
 E  berry_sold3
 E  citrus_sold3
 E  grape_sold3
 L  press3
 L  heat3
 L  fill3
 L  cellar3
 E  apple_sold4
 E  berry_sold4
 E  citrus_sold4
 E  grape_sold4
 L  press4
 L  heat4
 L  fill4
 L  cellar4
 E  apple_sold5
 E  berry_sold5
 E  citrus_sold5
 E  grape_sold5
 L  press5
 L  heat5
 L  fill5
 L  cellar5
 E  apple_sold6
 E  berry_sold6
 E  citrus_sold6
 E  grape_sold6
 L  press6
 L  heat6
 L  fill6
 L  cellar6
 E  apple_sold7
 E  berry_sold7
 E  citrus_sold7
 E  grape_sold7
 L  press7
 L  heat7
 L  fill7
 L  cellar7
 E  apple_sold8
 E  berry_sold8
 E  citrus_sold8
 E  grape_sold8
 L  press8
 L  heat8
 L  fill8
 L  cellar8
 E  apple_sold9
 E  berry_sold9
 E  citrus_sold9
 E  grape_sold9
 L  press9
 L  heat9
 L  fill9
 L  cellar9
 E  apple_sold10
 E  berry_sold10
 E  citrus_sold10
 E  grape_sold10
 L  press10
 L  heat10
 L  fill10
 L  cellar10
 E  apple_sold11
 E  berry_sold11
 E  citrus_sold11
 E  grape_sold11
 L  press11
 L  heat11
 L  fill11
 L  cellar11
 E  apple_sold12
 E  berry_sold12
 E  citrus_sold12
 E  grape_sold12
 L  press12
 L  heat12
 L  fill12
 L  cellar12
 E  apple_sold13
 E  berry_sold13
 E  citrus_sold13
 E  grape_sold13
 L  press13
 L  heat13
 L  fill13
 L  cellar13
 E  apple_sold14
 E  berry_sold14
 E  citrus_sold14
 E  grape_sold14
 L  press14
 L  heat14
 L  fill14
 L  cellar14
 E  apple_sold15
 E  berry_sold15
 E  citrus_sold15
 E  grape_sold15
 L  press15
 L  heat15
 L  fill15
 L  cellar15
 E  apple_sold16
 E  berry_sold16
 E  citrus_sold16
 E  grape_sold16
 L  press16
 L  heat16
 L  fill16
 L  cellar16
 E  apple_sold17
 E  berry_sold17
 E  citrus_sold17
 E  grape_sold17
 L  press17
 L  heat17
 L  fill17
 L  cellar17
 E  apple_sold18
 E  berry_sold18
 E  citrus_sold18
 E  grape_sold18
 L  press18
 L  heat18
 L  fill18
 L  cellar18
 E  apple_sold19
 E  berry_sold19
 E  citrus_sold19
 E  grape_sold19
 L  press19
 L  heat19
 L  fill19
 L  cellar19
 E  apple_sold20
 E  berry_sold20
 E  citrus_sold20
 E  grape_sold20
 L  press20
 L  heat20
 L  fill20
 L  cellar20
 E  apple_sold21
 E  berry_sold21
 E  citrus_sold21
 E  grape_sold21
 L  press21
 L  heat21
 L  fill21
 L  cellar21
 E  apple_sold22
 E  berry_sold22
 E  citrus_sold22
 E  grape_sold22
 L  press22
 L  heat22
 L  fill22
 L  cellar22
 E  apple_sold23
 E  berry_sold23
 E  citrus_sold23
 E  grape_sold23
 L  press23
 L  heat23
 L  fill23
 L  cellar23
 E  apple_sold24
 E  berry_sold24
 E  citrus_sold24
 E  grape_sold24
 L  press24
 L  heat24
 L  fill24
 L  cellar24
 E  apple_sold25
 E  berry_sold25
 E  citrus_sold25
 E  grape_sold25
 L  press25
 L  heat25
 L  fill25
 L  cellar25
 E  apple_sold26
 E  berry_sold26
 E  citrus_sold26
 E  grape_sold26
 L  press26
 L  heat26
 L  fill26
 L  cellar26
COLUMNS
    apple1    cost             0.471
    apple1    apple_sold1             1
    apple1    press1           0.021
    apple1    heat1            0.012
    apple1    fill1            0.019
    apple_stock1  cost             0.011
    apple_stock1  apple_sold1            -1
    apple_stock1  cellar1              1
    apple_stock1  apple_sold2          0.99
    berry1    cost             0.828
    berry1    berry_sold1             1
    berry1    press1           0.034
    berry1    heat1            0.017
    berry1    fill1            0.019
    berry_stock1  cost             0.013
    berry_stock1  berry_sold1            -1
    berry_stock1  cellar1              1
    berry_stock1  berry_sold2          0.99
    citrus1   cost             0.476
    citrus1   citrus_sold1             1
    citrus1   press1           0.018
    citrus1   heat1            0.015
    citrus1   fill1            0.023
    citrus_stock1  cost             0.015
    citrus_stock1  citrus_sold1            -1
    citrus_stock1  cellar1              1
    citrus_stock1  citrus_sold2          0.99
    grape1    cost             0.674
    grape1    grape_sold1             1
    grape1    press1           0.027
    grape1    heat1            0.013
    grape1    fill1            0.021
    grape_stock1  cost             0.017
    grape_stock1  grape_sold1            -1
    grape_stock1  cellar1              1
    grape_stock1  grape_sold2          0.99
    overtime1  cost               8.5
    overtime1  press1              -1
    overtime1  heat1               -1
    overtime1  fill1               -1
    apple2    cost             0.486
    apple2    apple_sold2             1
    apple2    press2           0.021
    apple2    heat2            0.012
    apple2    fill2            0.019
    apple_stock2  cost             0.011
    apple_stock2  apple_sold2            -1
    apple_stock2  cellar2              1
    apple_stock2  apple_sold3          0.99
    berry2    cost             0.858
    berry2    berry_sold2             1
    berry2    press2           0.034
    berry2    heat2            0.017
    berry2    fill2            0.019
    berry_stock2  cost             0.013
    berry_stock2  berry_sold2            -1
    berry_stock2  cellar2              1
    berry_stock2  berry_sold3          0.99
    citrus2   cost             0.482
    citrus2   citrus_sold2             1
    citrus2   press2           0.018
    citrus2   heat2            0.015
    citrus2   fill2            0.023
    citrus_stock2  cost             0.015
    citrus_stock2  citrus_sold2            -1
    citrus_stock2  cellar2              1
    citrus_stock2  citrus_sold3          0.99
    grape2    cost             0.614
    grape2    grape_sold2             1
    grape2    press2           0.027
    grape2    heat2            0.013
    grape2    fill2            0.021
    grape_stock2  cost             0.017
    grape_stock2  grape_sold2            -1
    grape_stock2  cellar2              1
    grape_stock2  grape_sold3          0.99
    overtime2  cost               8.5
    overtime2  press2              -1
    overtime2  heat2               -1
    overtime2  fill2               -1
    apple3    cost             0.479
    apple3    apple_sold3             1
    apple3    press3           0.021
    apple3    heat3            0.012
    apple3    fill3            0.019
    apple_stock3  cost             0.011
    apple_stock3  apple_sold3            -1
    apple_stock3  cellar3              1
    apple_stock3  apple_sold4          0.99
    berry3    cost             0.893
    berry3    berry_sold3             1
    berry3    press3           0.034
    berry3    heat3            0.017
    berry3    fill3            0.019
    berry_stock3  cost             0.013
    berry_stock3  berry_sold3            -1
    berry_stock3  cellar3              1
    berry_stock3  berry_sold4          0.99
    citrus3   cost             0.494
    citrus3   citrus_sold3             1
    citrus3   press3           0.018
    citrus3   heat3            0.015
    citrus3   fill3            0.023
    citrus_stock3  cost             0.015
    citrus_stock3  citrus_sold3            -1
    citrus_stock3  cellar3              1
    citrus_stock3  citrus_sold4          0.99
    grape3    cost             0.618
    grape3    grape_sold3             1
    grape3    press3           0.027
    grape3    heat3            0.013
    grape3    fill3            0.021
    grape_stock3  cost             0.017
    grape_stock3  grape_sold3            -1
    grape_stock3  cellar3              1
    grape_stock3  grape_sold4          0.99
    overtime3  cost               8.5
    overtime3  press3              -1
    overtime3  heat3               -1
    overtime3  fill3               -1
    apple4    cost             0.469
    apple4    apple_sold4             1
    apple4    press4           0.021
    apple4    heat4            0.012
    apple4    fill4            0.019
    apple_stock4  cost             0.011
    apple_stock4  apple_sold4            -1
    apple_stock4  cellar4              1
    apple_stock4  apple_sold5          0.99
    berry4    cost              0.89
    berry4    berry_sold4             1
    berry4    press4           0.034
    berry4    heat4            0.017
    berry4    fill4            0.019
    berry_stock4  cost             0.013
    berry_stock4  berry_sold4            -1
    berry_stock4  cellar4              1
    berry_stock4  berry_sold5          0.99
    citrus4   cost             0.514
    citrus4   citrus_sold4             1
    citrus4   press4           0.018
    citrus4   heat4            0.015
    citrus4   fill4            0.023
    citrus_stock4  cost             0.015
    citrus_stock4  citrus_sold4            -1
    citrus_stock4  cellar4              1
    citrus_stock4  citrus_sold5          0.99
    grape4    cost             0.587
    grape4    grape_sold4             1
    grape4    press4           0.027
    grape4    heat4            0.013
    grape4    fill4            0.021
    grape_stock4  cost             0.017
    grape_stock4  grape_sold4            -1
    grape_stock4  cellar4              1
    grape_stock4  grape_sold5          0.99
    overtime4  cost               8.5
    overtime4  press4              -1
    overtime4  heat4               -1
    overtime4  fill4               -1
    apple5    cost             0.457
    apple5    apple_sold5             1
    apple5    press5           0.021
    apple5    heat5            0.012
    apple5    fill5            0.019
    apple_stock5  cost             0.011
    apple_stock5  apple_sold5            -1
    apple_stock5  cellar5              1
    apple_stock5  apple_sold6          0.99
    berry5    cost             0.889
    berry5    berry_sold5             1
    berry5    press5           0.034
    berry5    heat5            0.017
    berry5    fill5            0.019
    berry_stock5  cost             0.013
    berry_stock5  berry_sold5            -1
    berry_stock5  cellar5              1
    berry_stock5  berry_sold6          0.99
    citrus5   cost             0.546
    citrus5   citrus_sold5             1
    citrus5   press5           0.018
    citrus5   heat5            0.015
    citrus5   fill5            0.023
    citrus_stock5  cost             0.015
    citrus_stock5  citrus_sold5            -1
    citrus_stock5  cellar5              1
    citrus_stock5  citrus_sold6          0.99
    grape5    cost             0.591
    grape5    grape_sold5             1
    grape5    press5           0.027
    grape5    heat5            0.013
    grape5    fill5            0.021
    grape_stock5  cost             0.017
    grape_stock5  grape_sold5            -1
    grape_stock5  cellar5              1
    grape_stock5  grape_sold6          0.99
    overtime5  cost               8.5
    overtime5  press5              -1
    overtime5  heat5               -1
    overtime5  fill5               -1
    apple6    cost             0.427
    apple6    apple_sold6             1
    apple6    press6           0.021
    apple6    heat6            0.012
    apple6    fill6            0.019
    apple_stock6  cost             0.011
    apple_stock6  apple_sold6            -1
    apple_stock6  cellar6              1
    apple_stock6  apple_sold7          0.99
    berry6    cost             0.889
    berry6    berry_sold6             1
    berry6    press6           0.034
    berry6    heat6            0.017
    berry6    fill6            0.019
    berry_stock6  cost             0.013
    berry_stock6  berry_sold6            -1
    berry_stock6  cellar6              1
    berry_stock6  berry_sold7          0.99
    citrus6   cost             0.533
    citrus6   citrus_sold6             1
    citrus6   press6           0.018
    citrus6   heat6            0.015
    citrus6   fill6            0.023
    citrus_stock6  cost             0.015
    citrus_stock6  citrus_sold6            -1
    citrus_stock6  cellar6              1
    citrus_stock6  citrus_sold7          0.99
    grape6    cost             0.579
    grape6    grape_sold6             1
    grape6    press6           0.027
    grape6    heat6            0.013
    grape6    fill6            0.021
    grape_stock6  cost             0.017
    grape_stock6  grape_sold6            -1
    grape_stock6  cellar6              1
    grape_stock6  grape_sold7          0.99
    overtime6  cost               8.5
    overtime6  press6              -1
    overtime6  heat6               -1
    overtime6  fill6               -1
    apple7    cost             0.396
    apple7    apple_sold7             1
    apple7    press7           0.021
    apple7    heat7            0.012
    apple7    fill7            0.019
    apple_stock7  cost             0.011
    apple_stock7  apple_sold7            -1
    apple_stock7  cellar7              1
    apple_stock7  apple_sold8          0.99
    berry7    cost             0.857
    berry7    berry_sold7             1
    berry7    press7           0.034
    berry7    heat7            0.017
    berry7    fill7            0.019
    berry_stock7  cost             0.013
    berry_stock7  berry_sold7            -1
    berry_stock7  cellar7              1
    berry_stock7  berry_sold8          0.99
    citrus7   cost             0.567
    citrus7   citrus_sold7             1
    citrus7   press7           0.018
    citrus7   heat7            0.015
    citrus7   fill7            0.023
    citrus_stock7  cost             0.015
    citrus_stock7  citrus_sold7            -1
    citrus_stock7  cellar7              1
    citrus_stock7  citrus_sold8          0.99
    grape7    cost             0.583
    grape7    grape_sold7             1
    grape7    press7           0.027
    grape7    heat7            0.013
    grape7    fill7            0.021
    grape_stock7  cost             0.017
    grape_stock7  grape_sold7            -1
    grape_stock7  cellar7              1
    grape_stock7  grape_sold8          0.99
    overtime7  cost               8.5
    overtime7  press7              -1
    overtime7  heat7               -1
    overtime7  fill7               -1
    apple8    cost             0.394
    apple8    apple_sold8             1
    apple8    press8           0.021
    apple8    heat8            0.012
    apple8    fill8            0.019
    apple_stock8  cost             0.011
    apple_stock8  apple_sold8            -1
    apple_stock8  cellar8              1
    apple_stock8  apple_sold9          0.99
    berry8    cost             0.865
    berry8    berry_sold8             1
    berry8    press8           0.034
    berry8    heat8            0.017
    berry8    fill8            0.019
    berry_stock8  cost             0.013
    berry_stock8  berry_sold8            -1
    berry_stock8  cellar8              1
    berry_stock8  berry_sold9          0.99
    citrus8   cost             0.583
    citrus8   citrus_sold8             1
    citrus8   press8           0.018
    citrus8   heat8            0.015
    citrus8   fill8            0.023
    citrus_stock8  cost             0.015
    citrus_stock8  citrus_sold8            -1
    citrus_stock8  cellar8              1
    citrus_stock8  citrus_sold9          0.99
    grape8    cost             0.555
    grape8    grape_sold8             1
    grape8    press8           0.027
    grape8    heat8            0.013
    grape8    fill8            0.021
    grape_stock8  cost             0.017
    grape_stock8  grape_sold8            -1
    grape_stock8  cellar8              1
    grape_stock8  grape_sold9          0.99
    overtime8  cost               8.5
    overtime8  press8              -1
    overtime8  heat8               -1
    overtime8  fill8               -1
    apple9    cost             0.396
    apple9    apple_sold9             1
    apple9    press9           0.021
    apple9    heat9            0.012
    apple9    fill9            0.019
    apple_stock9  cost             0.011
    apple_stock9  apple_sold9            -1
    apple_stock9  cellar9              1
    apple_stock9  apple_sold10          0.99
    berry9    cost             0.805
    berry9    berry_sold9             1
    berry9    press9           0.034
    berry9    heat9            0.017
    berry9    fill9            0.019
    berry_stock9  cost             0.013
    berry_stock9  berry_sold9            -1
    berry_stock9  cellar9              1
    berry_stock9  berry_sold10          0.99
    citrus9   cost             0.623
    citrus9   citrus_sold9             1
    citrus9   press9           0.018
    citrus9   heat9            0.015
    citrus9   fill9            0.023
    citrus_stock9  cost             0.015
    citrus_stock9  citrus_sold9            -1
    citrus_stock9  cellar9              1
    citrus_stock9  citrus_sold10          0.99
    grape9    cost             0.559
    grape9    grape_sold9             1
    grape9    press9           0.027
    grape9    heat9            0.013
    grape9    fill9            0.021
    grape_stock9  cost             0.017
    grape_stock9  grape_sold9            -1
    grape_stock9  cellar9              1
    grape_stock9  grape_sold10          0.99
    overtime9  cost               8.5
    overtime9  press9              -1
    overtime9  heat9               -1
    overtime9  fill9               -1
    apple10   cost             0.362
    apple10   apple_sold10             1
    apple10   press10          0.021
    apple10   heat10           0.012
    apple10   fill10           0.019
    apple_stock10  cost             0.011
    apple_stock10  apple_sold10            -1
    apple_stock10  cellar10             1
    apple_stock10  apple_sold11          0.99
    berry10   cost              0.78
    berry10   berry_sold10             1
    berry10   press10          0.034
    berry10   heat10           0.017
    berry10   fill10           0.019
    berry_stock10  cost             0.013
    berry_stock10  berry_sold10            -1
    berry_stock10  cellar10             1
    berry_stock10  berry_sold11          0.99
    citrus10  cost             0.649
    citrus10  citrus_sold10             1
    citrus10  press10          0.018
    citrus10  heat10           0.015
    citrus10  fill10           0.023
    citrus_stock10  cost             0.015
    citrus_stock10  citrus_sold10            -1
    citrus_stock10  cellar10             1
    citrus_stock10  citrus_sold11          0.99
    grape10   cost             0.595
    grape10   grape_sold10             1
    grape10   press10          0.027
    grape10   heat10           0.013
    grape10   fill10           0.021
    grape_stock10  cost             0.017
    grape_stock10  grape_sold10            -1
    grape_stock10  cellar10             1
    grape_stock10  grape_sold11          0.99
    overtime10  cost               8.5
    overtime10  press10             -1
    overtime10  heat10              -1
    overtime10  fill10              -1
    apple11   cost             0.349
    apple11   apple_sold11             1
    apple11   press11          0.021
    apple11   heat11           0.012
    apple11   fill11           0.019
    apple_stock11  cost             0.011
    apple_stock11  apple_sold11            -1
    apple_stock11  cellar11             1
    apple_stock11  apple_sold12          0.99
    berry11   cost             0.812
    berry11   berry_sold11             1
    berry11   press11          0.034
    berry11   heat11           0.017
    berry11   fill11           0.019
    berry_stock11  cost             0.013
    berry_stock11  berry_sold11            -1
    berry_stock11  cellar11             1
    berry_stock11  berry_sold12          0.99
    citrus11  cost              0.64
    citrus11  citrus_sold11             1
    citrus11  press11          0.018
    citrus11  heat11           0.015
    citrus11  fill11           0.023
    citrus_stock11  cost             0.015
    citrus_stock11  citrus_sold11            -1
    citrus_stock11  cellar11             1
    citrus_stock11  citrus_sold12          0.99
    grape11   cost             0.608
    grape11   grape_sold11             1
    grape11   press11          0.027
    grape11   heat11           0.013
    grape11   fill11           0.021
    grape_stock11  cost             0.017
    grape_stock11  grape_sold11            -1
    grape_stock11  cellar11             1
    grape_stock11  grape_sold12          0.99
    overtime11  cost               8.5
    overtime11  press11             -1
    overtime11  heat11              -1
    overtime11  fill11              -1
    apple12   cost             0.353
    apple12   apple_sold12             1
    apple12   press12          0.021
    apple12   heat12           0.012
    apple12   fill12           0.019
    apple_stock12  cost             0.011
    apple_stock12  apple_sold12            -1
    apple_stock12  cellar12             1
    apple_stock12  apple_sold13          0.99
    berry12   cost             0.751
    berry12   berry_sold12             1
    berry12   press12          0.034
    berry12   heat12           0.017
    berry12   fill12           0.019
    berry_stock12  cost             0.013
    berry_stock12  berry_sold12            -1
    berry_stock12  cellar12             1
    berry_stock12  berry_sold13          0.99
    citrus12  cost             0.651
    citrus12  citrus_sold12             1
    citrus12  press12          0.018
    citrus12  heat12           0.015
    citrus12  fill12           0.023
    citrus_stock12  cost             0.015
    citrus_stock12  citrus_sold12            -1
    citrus_stock12  cellar12             1
    citrus_stock12  citrus_sold13          0.99
    grape12   cost             0.615
    grape12   grape_sold12             1
    grape12   press12          0.027
    grape12   heat12           0.013
    grape12   fill12           0.021
    grape_stock12  cost             0.017
    grape_stock12  grape_sold12            -1
    grape_stock12  cellar12             1
    grape_stock12  grape_sold13          0.99
    overtime12  cost               8.5
    overtime12  press12             -1
    overtime12  heat12              -1
    overtime12  fill12              -1
    apple13   cost             0.344
    apple13   apple_sold13             1
    apple13   press13          0.021
    apple13   heat13           0.012
    apple13   fill13           0.019
    apple_stock13  cost             0.011
    apple_stock13  apple_sold13            -1
    apple_stock13  cellar13             1
    apple_stock13  apple_sold14          0.99
    berry13   cost             0.744
    berry13   berry_sold13             1
    berry13   press13          0.034
    berry13   heat13           0.017
    berry13   fill13           0.019
    berry_stock13  cost             0.013
    berry_stock13  berry_sold13            -1
    berry_stock13  cellar13             1
    berry_stock13  berry_sold14          0.99
    citrus13  cost             0.653
    citrus13  citrus_sold13             1
    citrus13  press13          0.018
    citrus13  heat13           0.015
    citrus13  fill13           0.023
    citrus_stock13  cost             0.015
    citrus_stock13  citrus_sold13            -1
    citrus_stock13  cellar13             1
    citrus_stock13  citrus_sold14          0.99
    grape13   cost             0.671
    grape13   grape_sold13             1
    grape13   press13          0.027
    grape13   heat13           0.013
    grape13   fill13           0.021
    grape_stock13  cost             0.017
    grape_stock13  grape_sold13            -1
    grape_stock13  cellar13             1
    grape_stock13  grape_sold14          0.99
    overtime13  cost               8.5
    overtime13  press13             -1
    overtime13  heat13              -1
    overtime13  fill13              -1
    apple14   cost             0.351
    apple14   apple_sold14             1
    apple14   press14          0.021
    apple14   heat14           0.012
    apple14   fill14           0.019
    apple_stock14  cost             0.011
    apple_stock14  apple_sold14            -1
    apple_stock14  cellar14             1
    apple_stock14  apple_sold15          0.99
    berry14   cost             0.677
    berry14   berry_sold14             1
    berry14   press14          0.034
    berry14   heat14           0.017
    berry14   fill14           0.019
    berry_stock14  cost             0.013
    berry_stock14  berry_sold14            -1
    berry_stock14  cellar14             1
    berry_stock14  berry_sold15          0.99
    citrus14  cost             0.676
    citrus14  citrus_sold14             1
    citrus14  press14          0.018
    citrus14  heat14           0.015
    citrus14  fill14           0.023
    citrus_stock14  cost             0.015
    citrus_stock14  citrus_sold14            -1
    citrus_stock14  cellar14             1
    citrus_stock14  citrus_sold15          0.99
    grape14   cost             0.646
    grape14   grape_sold14             1
    grape14   press14          0.027
    grape14   heat14           0.013
    grape14   fill14           0.021
    grape_stock14  cost             0.017
    grape_stock14  grape_sold14            -1
    grape_stock14  cellar14             1
    grape_stock14  grape_sold15          0.99
    overtime14  cost               8.5
    overtime14  press14             -1
    overtime14  heat14              -1
    overtime14  fill14              -1
    apple15   cost             0.358
    apple15   apple_sold15             1
    apple15   press15          0.021
    apple15   heat15           0.012
    apple15   fill15           0.019
    apple_stock15  cost             0.011
    apple_stock15  apple_sold15            -1
    apple_stock15  cellar15             1
    apple_stock15  apple_sold16          0.99
    berry15   cost             0.661
    berry15   berry_sold15             1
    berry15   press15          0.034
    berry15   heat15           0.017
    berry15   fill15           0.019
    berry_stock15  cost             0.013
    berry_stock15  berry_sold15            -1
    berry_stock15  cellar15             1
    berry_stock15  berry_sold16          0.99
    citrus15  cost             0.679
    citrus15  citrus_sold15             1
    citrus15  press15          0.018
    citrus15  heat15           0.015
    citrus15  fill15           0.023
    citrus_stock15  cost             0.015
    citrus_stock15  citrus_sold15            -1
    citrus_stock15  cellar15             1
    citrus_stock15  citrus_sold16          0.99
    grape15   cost             0.721
    grape15   grape_sold15             1
    grape15   press15          0.027
    grape15   heat15           0.013
    grape15   fill15           0.021
    grape_stock15  cost             0.017
    grape_stock15  grape_sold15            -1
    grape_stock15  cellar15             1
    grape_stock15  grape_sold16          0.99
    overtime15  cost               8.5
    overtime15  press15             -1
    overtime15  heat15              -1
    overtime15  fill15              -1
    apple16   cost             0.367
    apple16   apple_sold16             1
    apple16   press16          0.021
    apple16   heat16           0.012
    apple16   fill16           0.019
    apple_stock16  cost             0.011
    apple_stock16  apple_sold16            -1
    apple_stock16  cellar16             1
    apple_stock16  apple_sold17          0.99
    berry16   cost             0.642
    berry16   berry_sold16             1
    berry16   press16          0.034
    berry16   heat16           0.017
    berry16   fill16           0.019
    berry_stock16  cost             0.013
    berry_stock16  berry_sold16            -1
    berry_stock16  cellar16             1
    berry_stock16  berry_sold17          0.99
    citrus16  cost             0.644
    citrus16  citrus_sold16             1
    citrus16  press16          0.018
    citrus16  heat16           0.015
    citrus16  fill16           0.023
    citrus_stock16  cost             0.015
    citrus_stock16  citrus_sold16            -1
    citrus_stock16  cellar16             1
    citrus_stock16  citrus_sold17          0.99
    grape16   cost             0.734
    grape16   grape_sold16             1
    grape16   press16          0.027
    grape16   heat16           0.013
    grape16   fill16           0.021
    grape_stock16  cost             0.017
    grape_stock16  grape_sold16            -1
    grape_stock16  cellar16             1
    grape_stock16  grape_sold17          0.99
    overtime16  cost               8.5
    overtime16  press16             -1
    overtime16  heat16              -1
    overtime16  fill16              -1
    apple17   cost             0.372
    apple17   apple_sold17             1
    apple17   press17          0.021
    apple17   heat17           0.012
    apple17   fill17           0.019
    apple_stock17  cost             0.011
    apple_stock17  apple_sold17            -1
    apple_stock17  cellar17             1
    apple_stock17  apple_sold18          0.99
    berry17   cost             0.644
    berry17   berry_sold17             1
    berry17   press17          0.034
    berry17   heat17           0.017
    berry17   fill17           0.019
    berry_stock17  cost             0.013
    berry_stock17  berry_sold17            -1
    berry_stock17  cellar17             1
    berry_stock17  berry_sold18          0.99
    citrus17  cost             0.631
    citrus17  citrus_sold17             1
    citrus17  press17          0.018
    citrus17  heat17           0.015
    citrus17  fill17           0.023
    citrus_stock17  cost             0.015
    citrus_stock17  citrus_sold17            -1
    citrus_stock17  cellar17             1
    citrus_stock17  citrus_sold18          0.99
    grape17   cost             0.713
    grape17   grape_sold17             1
    grape17   press17          0.027
    grape17   heat17           0.013
    grape17   fill17           0.021
    grape_stock17  cost             0.017
    grape_stock17  grape_sold17            -1
    grape_stock17  cellar17             1
    grape_stock17  grape_sold18          0.99
    overtime17  cost               8.5
    overtime17  press17             -1
    overtime17  heat17              -1
    overtime17  fill17              -1
    apple18   cost             0.414
    apple18   apple_sold18             1
    apple18   press18          0.021
    apple18   heat18           0.012
    apple18   fill18           0.019
    apple_stock18  cost             0.011
    apple_stock18  apple_sold18            -1
    apple_stock18  cellar18             1
    apple_stock18  apple_sold19          0.99
    berry18   cost              0.68
    berry18   berry_sold18             1
    berry18   press18          0.034
    berry18   heat18           0.017
    berry18   fill18           0.019
    berry_stock18  cost             0.013
    berry_stock18  berry_sold18            -1
    berry_stock18  cellar18             1
    berry_stock18  berry_sold19          0.99
    citrus18  cost             0.649
    citrus18  citrus_sold18             1
    citrus18  press18          0.018
    citrus18  heat18           0.015
    citrus18  fill18           0.023
    citrus_stock18  cost             0.015
    citrus_stock18  citrus_sold18            -1
    citrus_stock18  cellar18             1
    citrus_stock18  citrus_sold19          0.99
    grape18   cost             0.765
    grape18   grape_sold18             1
    grape18   press18          0.027
    grape18   heat18           0.013
    grape18   fill18           0.021
    grape_stock18  cost             0.017
    grape_stock18  grape_sold18            -1
    grape_stock18  cellar18             1
    grape_stock18  grape_sold19          0.99
    overtime18  cost               8.5
    overtime18  press18             -1
    overtime18  heat18              -1
    overtime18  fill18              -1
    apple19   cost             0.415
    apple19   apple_sold19             1
    apple19   press19          0.021
    apple19   heat19           0.012
    apple19   fill19           0.019
    apple_stock19  cost             0.011
    apple_stock19  apple_sold19            -1
    apple_stock19  cellar19             1
    apple_stock19  apple_sold20          0.99
    berry19   cost             0.644
    berry19   berry_sold19             1
    berry19   press19          0.034
    berry19   heat19           0.017
    berry19   fill19           0.019
    berry_stock19  cost             0.013
    berry_stock19  berry_sold19            -1
    berry_stock19  cellar19             1
    berry_stock19  berry_sold20          0.99
    citrus19  cost             0.629
    citrus19  citrus_sold19             1
    citrus19  press19          0.018
    citrus19  heat19           0.015
    citrus19  fill19           0.023
    citrus_stock19  cost             0.015
    citrus_stock19  citrus_sold19            -1
    citrus_stock19  cellar19             1
    citrus_stock19  citrus_sold20          0.99
    grape19   cost             0.746
    grape19   grape_sold19             1
    grape19   press19          0.027
    grape19   heat19           0.013
    grape19   fill19           0.021
    grape_stock19  cost             0.017
    grape_stock19  grape_sold19            -1
    grape_stock19  cellar19             1
    grape_stock19  grape_sold20          0.99
    overtime19  cost               8.5
    overtime19  press19             -1
    overtime19  heat19              -1
    overtime19  fill19              -1
    apple20   cost             0.441
    apple20   apple_sold20             1
    apple20   press20          0.021
    apple20   heat20           0.012
    apple20   fill20           0.019
    apple_stock20  cost             0.011
    apple_stock20  apple_sold20            -1
    apple_stock20  cellar20             1
    apple_stock20  apple_sold21          0.99
    berry20   cost             0.686
    berry20   berry_sold20             1
    berry20   press20          0.034
    berry20   heat20           0.017
    berry20   fill20           0.019
    berry_stock20  cost             0.013
    berry_stock20  berry_sold20            -1
    berry_stock20  cellar20             1
    berry_stock20  berry_sold21          0.99
    citrus20  cost             0.597
    citrus20  citrus_sold20             1
    citrus20  press20          0.018
    citrus20  heat20           0.015
    citrus20  fill20           0.023
    citrus_stock20  cost             0.015
    citrus_stock20  citrus_sold20            -1
    citrus_stock20  cellar20             1
    citrus_stock20  citrus_sold21          0.99
    grape20   cost             0.745
    grape20   grape_sold20             1
    grape20   press20          0.027
    grape20   heat20           0.013
    grape20   fill20           0.021
    grape_stock20  cost             0.017
    grape_stock20  grape_sold20            -1
    grape_stock20  cellar20             1
    grape_stock20  grape_sold21          0.99
    overtime20  cost               8.5
    overtime20  press20             -1
    overtime20  heat20              -1
    overtime20  fill20              -1
    apple21   cost             0.461
    apple21   apple_sold21             1
    apple21   press21          0.021
    apple21   heat21           0.012
    apple21   fill21           0.019
    apple_stock21  cost             0.011
    apple_stock21  apple_sold21            -1
    apple_stock21  cellar21             1
    apple_stock21  apple_sold22          0.99
    berry21   cost             0.712
    berry21   berry_sold21             1
    berry21   press21          0.034
    berry21   heat21           0.017
    berry21   fill21           0.019
    berry_stock21  cost             0.013
    berry_stock21  berry_sold21            -1
    berry_stock21  cellar21             1
    berry_stock21  berry_sold22          0.99
    citrus21  cost             0.576
    citrus21  citrus_sold21             1
    citrus21  press21          0.018
    citrus21  heat21           0.015
    citrus21  fill21           0.023
    citrus_stock21  cost             0.015
    citrus_stock21  citrus_sold21            -1
    citrus_stock21  cellar21             1
    citrus_stock21  citrus_sold22          0.99
    grape21   cost              0.78
    grape21   grape_sold21             1
    grape21   press21          0.027
    grape21   heat21           0.013
    grape21   fill21           0.021
    grape_stock21  cost             0.017
    grape_stock21  grape_sold21            -1
    grape_stock21  cellar21             1
    grape_stock21  grape_sold22          0.99
    overtime21  cost               8.5
    overtime21  press21             -1
    overtime21  heat21              -1
    overtime21  fill21              -1
    apple22   cost             0.475
    apple22   apple_sold22             1
    apple22   press22          0.021
    apple22   heat22           0.012
    apple22   fill22           0.019
    apple_stock22  cost             0.011
    apple_stock22  apple_sold22            -1
    apple_stock22  cellar22             1
    apple_stock22  apple_sold23          0.99
    berry22   cost             0.683
    berry22   berry_sold22             1
    berry22   press22          0.034
    berry22   heat22           0.017
    berry22   fill22           0.019
    berry_stock22  cost             0.013
    berry_stock22  berry_sold22            -1
    berry_stock22  cellar22             1
    berry_stock22  berry_sold23          0.99
    citrus22  cost             0.554
    citrus22  citrus_sold22             1
    citrus22  press22          0.018
    citrus22  heat22           0.015
    citrus22  fill22           0.023
    citrus_stock22  cost             0.015
    citrus_stock22  citrus_sold22            -1
    citrus_stock22  cellar22             1
    citrus_stock22  citrus_sold23          0.99
    grape22   cost             0.762
    grape22   grape_sold22             1
    grape22   press22          0.027
    grape22   heat22           0.013
    grape22   fill22           0.021
    grape_stock22  cost             0.017
    grape_stock22  grape_sold22            -1
    grape_stock22  cellar22             1
    grape_stock22  grape_sold23          0.99
    overtime22  cost               8.5
    overtime22  press22             -1
    overtime22  heat22              -1
    overtime22  fill22              -1
    apple23   cost             0.459
    apple23   apple_sold23             1
    apple23   press23          0.021
    apple23   heat23           0.012
    apple23   fill23           0.019
    apple_stock23  cost             0.011
    apple_stock23  apple_sold23            -1
    apple_stock23  cellar23             1
    apple_stock23  apple_sold24          0.99
    berry23   cost             0.758
    berry23   berry_sold23             1
    berry23   press23          0.034
    berry23   heat23           0.017
    berry23   fill23           0.019
    berry_stock23  cost             0.013
    berry_stock23  berry_sold23            -1
    berry_stock23  cellar23             1
    berry_stock23  berry_sold24          0.99
    citrus23  cost             0.545
    citrus23  citrus_sold23             1
    citrus23  press23          0.018
    citrus23  heat23           0.015
    citrus23  fill23           0.023
    citrus_stock23  cost             0.015
    citrus_stock23  citrus_sold23            -1
    citrus_stock23  cellar23             1
    citrus_stock23  citrus_sold24          0.99
    grape23   cost             0.752
    grape23   grape_sold23             1
    grape23   press23          0.027
    grape23   heat23           0.013
    grape23   fill23           0.021
    grape_stock23  cost             0.017
    grape_stock23  grape_sold23            -1
    grape_stock23  cellar23             1
    grape_stock23  grape_sold24          0.99
    overtime23  cost               8.5
    overtime23  press23             -1
    overtime23  heat23              -1
    overtime23  fill23              -1
    apple24   cost             0.492
    apple24   apple_sold24             1
    apple24   press24          0.021
    apple24   heat24           0.012
    apple24   fill24           0.019
    apple_stock24  cost             0.011
    apple_stock24  apple_sold24            -1
    apple_stock24  cellar24             1
    apple_stock24  apple_sold25          0.99
    berry24   cost             0.784
    berry24   berry_sold24             1
    berry24   press24          0.034
    berry24   heat24           0.017
    berry24   fill24           0.019
    berry_stock24  cost             0.013
    berry_stock24  berry_sold24            -1
    berry_stock24  cellar24             1
    berry_stock24  berry_sold25          0.99
    citrus24  cost             0.521
    citrus24  citrus_sold24             1
    citrus24  press24          0.018
    citrus24  heat24           0.015
    citrus24  fill24           0.023
    citrus_stock24  cost             0.015
    citrus_stock24  citrus_sold24            -1
    citrus_stock24  cellar24             1
    citrus_stock24  citrus_sold25          0.99
    grape24   cost             0.738
    grape24   grape_sold24             1
    grape24   press24          0.027
    grape24   heat24           0.013
    grape24   fill24           0.021
    grape_stock24  cost             0.017
    grape_stock24  grape_sold24            -1
    grape_stock24  cellar24             1
    grape_stock24  grape_sold25          0.99
    overtime24  cost               8.5
    overtime24  press24             -1
    overtime24  heat24              -1
    overtime24  fill24              -1
    apple25   cost             0.481
    apple25   apple_sold25             1
    apple25   press25          0.021
    apple25   heat25           0.012
    apple25   fill25           0.019
    apple_stock25  cost             0.011
    apple_stock25  apple_sold25            -1
    apple_stock25  cellar25             1
    apple_stock25  apple_sold26          0.99
    berry25   cost             0.759
    berry25   berry_sold25             1
    berry25   press25          0.034
    berry25   heat25           0.017
    berry25   fill25           0.019
    berry_stock25  cost             0.013
    berry_stock25  berry_sold25            -1
    berry_stock25  cellar25             1
    berry_stock25  berry_sold26          0.99
    citrus25  cost             0.506
    citrus25  citrus_sold25             1
    citrus25  press25          0.018
    citrus25  heat25           0.015
    citrus25  fill25           0.023
    citrus_stock25  cost             0.015
    citrus_stock25  citrus_sold25            -1
    citrus_stock25  cellar25             1
    citrus_stock25  citrus_sold26          0.99
    grape25   cost             0.714
    grape25   grape_sold25             1
    grape25   press25          0.027
    grape25   heat25           0.013
    grape25   fill25           0.021
    grape_stock25  cost             0.017
    grape_stock25  grape_sold25            -1
    grape_stock25  cellar25             1
    grape_stock25  grape_sold26          0.99
    overtime25  cost               8.5
    overtime25  press25             -1
    overtime25  heat25              -1
    overtime25  fill25              -1
    apple26   cost             0.469
    apple26   apple_sold26             1
    apple26   press26          0.021
    apple26   heat26           0.012
    apple26   fill26           0.019
    apple_stock26  cost             0.011
    apple_stock26  apple_sold26            -1
    apple_stock26  cellar26             1
    berry26   cost             0.833
    berry26   berry_sold26             1
    berry26   press26          0.034
    berry26   heat26           0.017
    berry26   fill26           0.019
    berry_stock26  cost             0.013
    berry_stock26  berry_sold26            -1
    berry_stock26  cellar26             1
    citrus26  cost             0.476
    citrus26  citrus_sold26             1
    citrus26  press26          0.018
    citrus26  heat26           0.015
    citrus26  fill26           0.023
    citrus_stock26  cost             0.015
    citrus_stock26  citrus_sold26            -1
    citrus_stock26  cellar26             1
    grape26   cost             0.688
    grape26   grape_sold26             1
    grape26   press26          0.027
    grape26   heat26           0.013
    grape26   fill26           0.021
    grape_stock26  cost             0.017
    grape_stock26  grape_sold26            -1
    grape_stock26  cellar26             1
    overtime26  cost               8.5
    overtime26  press26             -1
    overtime26  heat26              -1
    overtime26  fill26              -1
RHS
    RHS       apple_sold1           541
    RHS       berry_sold1           255
    RHS       citrus_sold1           416
    RHS       grape_sold1           263
    RHS       press1              56
    RHS       heat1               35
    RHS       fill1               50
    RHS       cellar1           2500
    RHS       apple_sold2           566
    RHS       berry_sold2           267
    RHS       citrus_sold2           398
    RHS       grape_sold2           274
    RHS       press2              56
    RHS       heat2               35
    RHS       fill2               50
    RHS       cellar2           2500
    RHS       apple_sold3           659
    RHS       berry_sold3           272
    RHS       citrus_sold3           460
    RHS       grape_sold3           281
    RHS       press3              56
    RHS       heat3               35
    RHS       fill3               50
    RHS       cellar3           2500
    RHS       apple_sold4           598
    RHS       berry_sold4           314
    RHS       citrus_sold4           440
    RHS       grape_sold4           252
    RHS       press4              56
    RHS       heat4               35
    RHS       fill4               50
    RHS       cellar4           2500
    RHS       apple_sold5           741
    RHS       berry_sold5           309
    RHS       citrus_sold5           506
    RHS       grape_sold5           312
    RHS       press5              56
    RHS       heat5               35
    RHS       fill5               50
    RHS       cellar5           2500
    RHS       apple_sold6           724
    RHS       berry_sold6           339
    RHS       citrus_sold6           511
    RHS       grape_sold6           283
    RHS       press6              56
    RHS       heat6               35
    RHS       fill6               50
    RHS       cellar6           2500
    RHS       apple_sold7           808
    RHS       berry_sold7           370
    RHS       citrus_sold7           551
    RHS       grape_sold7           312
    RHS       press7              56
    RHS       heat7               35
    RHS       fill7               50
    RHS       cellar7           2500
    RHS       apple_sold8           793
    RHS       berry_sold8           376
    RHS       citrus_sold8           639
    RHS       grape_sold8           360
    RHS       press8              56
    RHS       heat8               35
    RHS       fill8               50
    RHS       cellar8           2500
    RHS       apple_sold9           828
    RHS       berry_sold9           397
    RHS       citrus_sold9           665
    RHS       grape_sold9           367
    RHS       press9              56
    RHS       heat9               35
    RHS       fill9               50
    RHS       cellar9           2500
    RHS       apple_sold10           949
    RHS       berry_sold10           464
    RHS       citrus_sold10           754
    RHS       grape_sold10           441
    RHS       press10             56
    RHS       heat10              35
    RHS       fill10              50
    RHS       cellar10          2500
    RHS       apple_sold11           969
    RHS       berry_sold11           498
    RHS       citrus_sold11           796
    RHS       grape_sold11           454
    RHS       press11             56
    RHS       heat11              35
    RHS       fill11              50
    RHS       cellar11          2500
    RHS       apple_sold12           998
    RHS       berry_sold12           460
    RHS       citrus_sold12           839
    RHS       grape_sold12           405
    RHS       press12             56
    RHS       heat12              35
    RHS       fill12              50
    RHS       cellar12          2500
    RHS       apple_sold13          1036
    RHS       berry_sold13           504
    RHS       citrus_sold13           737
    RHS       grape_sold13           461
    RHS       press13             56
    RHS       heat13              35
    RHS       fill13              50
    RHS       cellar13          2500
    RHS       apple_sold14          1047
    RHS       berry_sold14           500
    RHS       citrus_sold14           771
    RHS       grape_sold14           484
    RHS       press14             56
    RHS       heat14              35
    RHS       fill14              50
    RHS       cellar14          2500
    RHS       apple_sold15          1297
    RHS       berry_sold15           554
    RHS       citrus_sold15           836
    RHS       grape_sold15           496
    RHS       press15             56
    RHS       heat15              35
    RHS       fill15              50
    RHS       cellar15          2500
    RHS       apple_sold16          1180
    RHS       berry_sold16           552
    RHS       citrus_sold16           935
    RHS       grape_sold16           507
    RHS       press16             56
    RHS       heat16              35
    RHS       fill16              50
    RHS       cellar16          2500
    RHS       apple_sold17          1153
    RHS       berry_sold17           533
    RHS       citrus_sold17           941
    RHS       grape_sold17           466
    RHS       press17             56
    RHS       heat17              35
    RHS       fill17              50
    RHS       cellar17          2500
    RHS       apple_sold18          1230
    RHS       berry_sold18           556
    RHS       citrus_sold18           904
    RHS       grape_sold18           538
    RHS       press18             56
    RHS       heat18              35
    RHS       fill18              50
    RHS       cellar18          2500
    RHS       apple_sold19          1107
    RHS       berry_sold19           605
    RHS       citrus_sold19           944
    RHS       grape_sold19           525
    RHS       press19             56
    RHS       heat19              35
    RHS       fill19              50
    RHS       cellar19          2500
    RHS       apple_sold20          1220
    RHS       berry_sold20           557
    RHS       citrus_sold20           889
    RHS       grape_sold20           543
    RHS       press20             56
    RHS       heat20              35
    RHS       fill20              50
    RHS       cellar20          2500
    RHS       apple_sold21          1059
    RHS       berry_sold21           590
    RHS       citrus_sold21           760
    RHS       grape_sold21           453
    RHS       press21             56
    RHS       heat21              35
    RHS       fill21              50
    RHS       cellar21          2500
    RHS       apple_sold22          1159
    RHS       berry_sold22           488
    RHS       citrus_sold22           821
    RHS       grape_sold22           514
    RHS       press22             56
    RHS       heat22              35
    RHS       fill22              50
    RHS       cellar22          2500
    RHS       apple_sold23           970
    RHS       berry_sold23           454
    RHS       citrus_sold23           718
    RHS       grape_sold23           480
    RHS       press23             56
    RHS       heat23              35
    RHS       fill23              50
    RHS       cellar23          2500
    RHS       apple_sold24          1037
    RHS       berry_sold24           451
    RHS       citrus_sold24           716
    RHS       grape_sold24           457
    RHS       press24             56
    RHS       heat24              35
    RHS       fill24              50
    RHS       cellar24          2500
    RHS       apple_sold25           978
    RHS       berry_sold25           412
    RHS       citrus_sold25           701
    RHS       grape_sold25           420
    RHS       press25             56
    RHS       heat25              35
    RHS       fill25              50
    RHS       cellar25          2500
    RHS       apple_sold26           891
    RHS       berry_sold26           429
    RHS       citrus_sold26           706
    RHS       grape_sold26           355
    RHS       press26             56
    RHS       heat26              35
    RHS       fill26              50
    RHS       cellar26          2500
BOUNDS
 UP BND       overtime1            12
 UP BND       overtime2            12
 UP BND       overtime3            12
 UP BND       overtime4            12
 UP BND       overtime5            12
 UP BND       overtime6            12
 UP BND       overtime7            12
 UP BND       overtime8            12
 UP BND       overtime9            12
 UP BND       overtime10            12
 UP BND       overtime11            12
 UP BND       overtime12            12
 UP BND       overtime13            12
 UP BND       overtime14            12
 UP BND       overtime15            12
 UP BND       overtime16            12
 UP BND       overtime17            12
 UP BND       overtime18            12
 UP BND       overtime19            12
 UP BND       overtime20            12
 UP BND       overtime21            12
 UP BND       overtime22            12
 UP BND       overtime23            12
 UP BND       overtime24            12
 UP BND       overtime25            12
 UP BND       overtime26            12
ENDATA
