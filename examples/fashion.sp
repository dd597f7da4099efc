# Buying a winter collection. Demands are skewed and rise together. The ship may be late, which loses part of the
# season, and what is left is cleared at a price that nobody knows yet. A few pieces can be reordered by air.
# The figures are made up.

set Styles;

param cost{Styles} > 0;
param price{Styles} > 0;
param forecast{Styles} > 0;
param airCapacity default 300;

random interest{s in Styles} ~ Gamma(5, forecast[s] / 5), correlation 0.5;
random late ~ Bernoulli(0.15);
random lostShare ~ Beta(2, 6);
random demand{s in Styles} = interest[s] * (1 - late * lostShare);
random clearance ~ Triangular(0.1, 0.25, 0.35);    # as a share of the price

var buy{Styles} >= 0;
recourse var reorder{Styles} >= 0;
recourse var sold{s in Styles} >= 0, <= demand[s];
recourse var cleared{Styles} >= 0;

maximize profit:
  sum{s in Styles} (price[s] * sold[s] + clearance * price[s] * cleared[s] - cost[s] * (buy[s] + 1.4 * reorder[s]));

s.t. balance{s in Styles}: sold[s] + cleared[s] = buy[s] + reorder[s];
s.t. air: sum{s in Styles} reorder[s] <= airCapacity;

data;

param: Styles: cost price forecast :=
  parka      80   190    900
  coat       65   150    600
  jacket     40   100   1400;

end;
