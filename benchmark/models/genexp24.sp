# Generation expansion over 24 hours. The seven capacities are three thermal plants, wind, solar, and the power and
# energy of a store. The load grows by a random factor. The wind's availability is correlated from hour to hour, and
# multiplies a capacity, so the technology matrix is random.
param H := 24;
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
param load := 1 623.2 2 599 3 588.5 4 592.4 5 610.5 6 641.4 7 683.2 8 733 9 787.3 10 842.4 11 894.7 12 940.5 13 976.8
    14 1001 15 1011.5 16 1007.6 17 989.5 18 958.6 19 916.8 20 867 21 812.7 22 757.6 23 705.3 24 659.5;
param sun := 1 0 2 0 3 0 4 0 5 0 6 0 7 0 8 0.207 9 0.4 10 0.566 11 0.693 12 0.773 13 0.8 14 0.773 15 0.693 16 0.566
    17 0.4 18 0.207 19 0 20 0 21 0 22 0 23 0 24 0;
end;
