# Generation expansion over 96 hours. The seven capacities are three thermal plants, wind, solar, and the power and
# energy of a store. The load grows by a random factor. The wind's availability is correlated from hour to hour, and
# multiplies a capacity, so the technology matrix is random.
param H := 96;
set T := 1..H;
set G := 1..3;
param inv{1..7};
param vc{G};
param load{T};
param sun{T};
param cov{s in T, t in T} := 0.08 ^ 2 * 0.85 ^ abs(s - t);
random wind{T} ~ MultiNormal(0.40, cov);
random growth ~ Normal(1, 0.06);
var cap{1..7} >= 0;
recourse var gen{G, T} >= 0;
recourse var ch{T} >= 0;
recourse var dis{T} >= 0;
recourse var soc{T} >= 0;
recourse var shed{T} >= 0;
minimize cost: sum{k in 1..7} inv[k] * cap[k] + 8760 / H * sum{t in T} (sum{g in G} vc[g] * gen[g, t] + 3000 * shed[t]);
s.t. bal{t in T}:
    sum{g in G} gen[g, t] + wind[t] * cap[4] + sun[t] * cap[5] + dis[t] - ch[t] + shed[t] >= load[t] * growth;
s.t. lim{g in G, t in T}: gen[g, t] <= cap[g];
s.t. pw{t in T}: ch[t] + dis[t] <= cap[6];
s.t. en{t in T}: soc[t] <= cap[7];
s.t. st{t in T}: soc[t] = soc[if t = 1 then H else t - 1] + 0.9 * ch[t] - dis[t];
data;
param inv := 1 200000 2 80000 3 45000 4 110000 5 50000 6 20000 7 15000;
param vc := 1 20 2 60 3 140;
param load := 1 623.2 2 587.4 3 566.4 4 561.7 5 574 6 602.8 7 646.2 8 701.5 9 765.3 10 833.3 11 901.2 12 964.6 13 1019.2
    14 1061.6 15 1089.1 16 1099.9 17 1093.4 18 1070.3 19 1032.2 20 981.8 21 922.7 22 858.8 23 794.8 24 734.9 25 683.2
    26 643.4 27 618 28 608.8 29 616.5 30 640.3 31 678.7 32 728.8 33 787.3 34 849.9 35 912.3 36 970.1 37 1019.2 38 1056.1
    39 1078 40 1083.3 41 1071.5 42 1043 43 999.7 44 944.3 45 880.2 46 811.7 47 743.1 48 678.9 49 623.2 50 579.6 51 550.7
    52 538.3 53 543 54 564.2 55 600.3 56 648.5 57 705.3 58 766.7 59 828.2 60 885.4 61 934.4 62 971.4 63 993.9 64 1000.1
    65 989.5 66 962.7 67 921.3 68 868.2 69 806.7 70 741.2 71 675.8 72 615.1 73 563.2 74 523.6 75 499 76 491.2 77 500.6
    78 526.7 79 567.8 80 621.2 81 683.3 82 750.1 83 817.1 84 879.9 85 934.4 86 976.9 87 1005 88 1016.7 89 1011.5 90 990
    91 953.8 92 905.7 93 849.2 94 788.3 95 727.5 96 671.1;
param sun := 1 0 2 0 3 0 4 0 5 0 6 0 7 0 8 0.207 9 0.4 10 0.566 11 0.693 12 0.773 13 0.8 14 0.773 15 0.693 16 0.566
    17 0.4 18 0.207 19 0 20 0 21 0 22 0 23 0 24 0 25 0 26 0 27 0 28 0 29 0 30 0 31 0 32 0.207 33 0.4 34 0.566 35 0.693
    36 0.773 37 0.8 38 0.773 39 0.693 40 0.566 41 0.4 42 0.207 43 0 44 0 45 0 46 0 47 0 48 0 49 0 50 0 51 0 52 0 53 0
    54 0 55 0 56 0.207 57 0.4 58 0.566 59 0.693 60 0.773 61 0.8 62 0.773 63 0.693 64 0.566 65 0.4 66 0.207 67 0 68 0
    69 0 70 0 71 0 72 0 73 0 74 0 75 0 76 0 77 0 78 0 79 0 80 0.207 81 0.4 82 0.566 83 0.693 84 0.773 85 0.8 86 0.773
    87 0.693 88 0.566 89 0.4 90 0.207 91 0 92 0 93 0 94 0 95 0 96 0;
end;
