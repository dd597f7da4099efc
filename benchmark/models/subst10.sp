# A newsvendor orders ten grades of a product. A grade can also meet the demand for the three grades below it, at
# their price. The demands are normal and correlated.
set P := 1..10;
set S := {i in P, j in P: j >= i and j <= i + 3};
param price{P};
param c{P};
param m{P};
param cov{i in P, j in P} := 0.2 * m[i] * 0.2 * m[j] * (if i = j then 1 else 0.3);
random d{P} ~ MultiNormal(m, cov);
var order{P} >= 0;
recourse var sell{S} >= 0;
maximize profit: sum{(i, j) in S} price[j] * sell[i, j] - sum{i in P} c[i] * order[i];
s.t. stock{i in P}: sum{(i, j) in S} sell[i, j] <= order[i];
s.t. market{j in P}: sum{(i, j) in S} sell[i, j] <= d[j];
data;
param price := 1 100 2 94 3 88 4 82 5 76 6 70 7 64 8 58 9 52 10 46;
param c := 1 60 2 54.83 3 49.87 4 45.1 5 40.53 6 36.17 7 32 8 28.03 9 24.27 10 20.7;
param m := 1 100 2 120 3 140 4 160 5 180 6 200 7 220 8 240 9 260 10 280;
end;
