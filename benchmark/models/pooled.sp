# One stock serves eight independent gamma demands. Their total is Gamma(32, 25), so the optimum has a closed form.
set I := 1..8;
random d{I} ~ Gamma(4, 25);
var stock >= 0;
recourse var sold{i in I} >= 0, <= d[i];
maximize profit: 10 * sum{i in I} sold[i] - 4 * stock;
s.t. pool: sum{i in I} sold[i] <= stock;
