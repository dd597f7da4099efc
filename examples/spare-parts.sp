# Spare parts for a wind farm, bought before the winter. Failures are counts, and a hard winter raises all their rates.
# A missing part is flown in. The figures are made up.

set Parts;
set Winters;

param price{Parts} > 0;
param express{Parts} > 0;    # the cost of flying one in, with the output that is lost meanwhile
param failures{Parts} > 0;   # the mean in a usual winter
param chance{Winters};
param strain{Winters};
param budget default 420;

random winter ~ Discrete({w in Winters} w: chance[w]);
random broken{p in Parts} ~ Poisson(failures[p] * strain[winter]);

var stock{Parts} integer >= 0;
recourse var flown{Parts} >= 0;

minimize cost: sum{p in Parts} (price[p] * stock[p] + express[p] * flown[p]);

s.t. spend: sum{p in Parts} price[p] * stock[p] <= budget;
s.t. repair{p in Parts}: stock[p] + flown[p] >= broken[p];

data;

param: Parts: price express failures :=
  gearbox     90    400     1.2
  converter   25    110     3.5
  pitchMotor   8     60     7
  sensor       1     15    22;

param: Winters: chance strain :=
  mild    0.3   0.7
  usual   0.5   1
  hard    0.2   1.8;

end;
