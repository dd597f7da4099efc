# A distribution network: contract capacity on each lane now, and route the goods once orders are known.
# A storm may close the port. What the network cannot deliver goes by express. The figures are invented.
set Nodes;
set Lanes within Nodes cross Nodes;
set Markets within Nodes;

param supply{Nodes} >= 0, default 0;
param usual{Markets} >= 0;
param reservation{Lanes} >= 0; # cost per pallet of capacity, used or not
param haulage{Lanes} >= 0; # cost per pallet moved
param express := 40;

random open ~ Discrete(1: 0.85, 0: 0.15);
random swing{Markets} ~ Discrete(0.7: 0.25, 1: 0.5, 1.4: 0.25);

var capacity{Lanes} >= 0;
recourse var flow{Lanes} >= 0;
recourse var rushed{Markets} >= 0;

minimize cost:
    sum{(i, j) in Lanes} (reservation[i, j] * capacity[i, j] + haulage[i, j] * flow[i, j])
  + sum{m in Markets} express * rushed[m];

s.t. contracted{(i, j) in Lanes}: flow[i, j] <= capacity[i, j];
s.t. forward{n in Nodes diff Markets}:
    sum{(n, j) in Lanes} flow[n, j] - sum{(i, n) in Lanes} flow[i, n] <= supply[n] * (if n = 'port' then open else 1);
s.t. deliver{m in Markets}: sum{(i, m) in Lanes} flow[i, m] + rushed[m] >= usual[m] * swing[m];

data;
set Nodes := port factory westHub eastHub coast city valley;
param supply := port 200, factory 130;
param: Markets: usual := coast 60, city 100, valley 50;
param: Lanes: reservation haulage :=
  port     westHub  1    2
  port     eastHub  2    4
  factory  westHub  2    8
  factory  eastHub  1.5  6
  westHub  eastHub  0.5  1
  eastHub  westHub  0.5  1
  westHub  coast    1    2
  westHub  city     2    3
  eastHub  city     1.5  3
  eastHub  valley   1    2;
end;
