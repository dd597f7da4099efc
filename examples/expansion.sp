# Generation expansion: which plants to build before demand growth and the price of gas are known.
# Building a plant is a binary decision. Money is in millions a year and power in GW. The figures are invented.
set Plants;
set Periods;
set Futures;

param size{Plants} > 0;
param annuity{Plants} >= 0; # yearly cost of capital and upkeep
param running{Plants} >= 0; # cost per TWh, excluding gas
param burn{Plants} >= 0; # TWh of gas per TWh of output
param hours{Periods} > 0; # in thousands
param load{Periods} >= 0; # the demand that the existing fleet leaves unserved today
param chance{Futures};
param growth{Futures};
param lostLoad := 1500; # penalty per TWh of unserved demand
param budget := 900;

random future ~ Discrete({f in Futures} f: chance[f]);
random gas ~ Discrete(20: 0.3, 35: 0.5, 70: 0.2);

var build{Plants} binary;
recourse var output{Plants, Periods} >= 0;
recourse var shed{Periods} >= 0;

minimize cost:
    sum{p in Plants} annuity[p] * build[p]
  + sum{p in Plants, t in Periods} hours[t] * (running[p] + burn[p] * gas) * output[p, t]
  + sum{t in Periods} hours[t] * lostLoad * shed[t];

s.t. spend: sum{p in Plants} annuity[p] * build[p] <= budget;
s.t. limit{p in Plants, t in Periods}: output[p, t] <= size[p] * build[p];
s.t. serve{t in Periods}: sum{p in Plants} output[p, t] + shed[t] >= growth[future] * load[t];

data;
param: Plants: size annuity running burn :=
  nuclear    1.1   560  10  0
  hydro      0.3   130  3   0
  combined1  0.8   95   4   1.7
  combined2  0.5   65   4   1.8
  peaker1    0.4   26   7   2.7
  peaker2    0.25  18   7   2.8;
param: Periods: hours load :=
  night  4.4   0.9
  day    4     1.4
  peak   0.36  1.9;
param: Futures: chance growth :=
  flat    0.25  1
  steady  0.5   1.15
  boom    0.25  1.35;
end;
