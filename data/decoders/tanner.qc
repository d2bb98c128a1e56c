# The (155,64) code of Tanner, Sridhara and Fuja: shifts of 5^row * 2^column modulo 31.
5 3 31
1 2 4 8 16
5 10 20 9 18
25 19 7 14 28
