# Three stores stock up for a season. Once demand is known, one with a surplus may ship to one that is short.
# The more the demands move together, the less that helps: try --set correlation=0.9. The figures are invented.
set Stores;
set Lanes := {i in Stores, j in Stores: i <> j};

param mean{Stores} >= 0;
param deviation{Stores} >= 0;
param correlation := 0.4;
param covariance{i in Stores, j in Stores} := deviation[i] * deviation[j] * (if i = j then 1 else correlation);

# Costs and the salvage value, per unit.
param purchase := 20;
param freight := 4;
param lostSale := 50;
param salvage := 8;

random demand{Stores} ~ MultiNormal(mean, covariance);

var stock{Stores} >= 0;
recourse var ship{Lanes} >= 0;
recourse var short{Stores} >= 0;
recourse var left{Stores} >= 0;

minimize cost:
    sum{i in Stores} (purchase * stock[i] + lostSale * short[i] - salvage * left[i])
  + sum{(i, j) in Lanes} freight * ship[i, j];

s.t. balance{i in Stores}:
    stock[i] + sum{(j, i) in Lanes} ship[j, i] + short[i]
  = demand[i] + sum{(i, j) in Lanes} ship[i, j] + left[i];

data;
param: Stores: mean deviation :=
  centre   200  40
  harbour  120  25
  airport  80   16;
end;
