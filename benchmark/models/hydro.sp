# A hydro plant sells power forward for twelve months, and then releases water and trades on the spot market. The
# inflows are lognormal. The spot prices are gamma distributed, so the second stage has random costs.
set T := 1..12;
param mu{T};
param pm{T};
random inflow{t in T} ~ LogNormal(mu[t], 0.5);
random spot{t in T} ~ Gamma(10, pm[t] / 10);
var fwd{T} >= 0, <= 180;
recourse var rel{T} >= 0, <= 180;
recourse var lev{T} >= 0, <= 500;
recourse var sell{T} >= 0;
recourse var buy{T} >= 0;
maximize profit: sum{t in T} (pm[t] * fwd[t] + spot[t] * (0.85 * sell[t] - 1.3 * buy[t])) + 35 * lev[12];
s.t. water{t in T}: lev[t] + rel[t] <= (if t = 1 then 250 else lev[t - 1]) + inflow[t];
s.t. power{t in T}: rel[t] + buy[t] - sell[t] = fwd[t];
data;
param mu := 1 3.673 2 4.174 3 4.605 4 4.905 5 5.079 6 5.136 7 5.079 8 4.905 9 4.605 10 4.174 11 3.673 12 3.401;
param pm := 1 65 2 63 3 57.5 4 50 5 42.5 6 37 7 35 8 37 9 42.5 10 50 11 57.5 12 63;
end;
