# A year of a small hydro-thermal system, month by month from October. Water that is used now saves fuel, and water
# that is kept guards against a dry summer. Energy is in GWh and money in thousands. The figures are made up.

param T := 12;
set Weathers := {'wet', 'dry'};
set Plants;

param load{1..T};
param usual{1..T};                 # the inflow of a usual month
param wetness{Weathers};           # the mean inflow, as a multiple of the usual one
param change{Weathers, Weathers};  # the probability of next month's weather, given this month's
param output{Plants};
param fuel{Plants};                # the cost of one GWh
param size := 400;
param turbines := 110;
param start default 200;           # the water in store at the start, and the aim for the end
param shortfall := 90;             # the cost of each GWh by which the year ends below that

# October is known: it is dry, and has the usual inflow. Each later month is seen before it is planned.
random weather{t in 2..T} ~ Discrete({w in Weathers} w: change[if t = 2 then 'dry' else weather[t - 1], w]),
    suffix stage t;
random inflow{t in 2..T} ~ Uniform(0.6 * wetness[weather[t]] * usual[t], 1.4 * wetness[weather[t]] * usual[t]),
    suffix stage t;

var level{t in 1..T} >= 0, <= size, suffix stage t;   # at the end of the month
var hydro{t in 1..T} >= 0, <= turbines, suffix stage t;
var thermal{p in Plants, t in 1..T} >= 0, <= output[p], suffix stage t;
var missing >= 0, suffix stage T;

minimize cost: sum{p in Plants, t in 1..T} fuel[p] * thermal[p, t] + shortfall * missing;

# This row links the months, which makes the level a state. What is neither kept nor used is spilled.
s.t. water{t in 1..T}: level[t] + hydro[t] <= if t = 1 then start + usual[1] else level[t - 1] + inflow[t];
s.t. power{t in 1..T}: hydro[t] + sum{p in Plants} thermal[p, t] = load[t];
s.t. handOver: level[T] + missing >= start;

data;

param: load usual :=
   1   100    40
   2   110    60
   3   125    85
   4   130   100
   5   120   105
   6   110    95
   7   100    75
   8   100    55
   9   110    35
  10   125    20
  11   125    15
  12   105    25;

param wetness := wet 1.3 dry 0.7;

param change: wet dry :=
  wet   0.8   0.2
  dry   0.25  0.75;

param: Plants: output fuel :=
  coal      40    35
  gas       35    70
  imports   60   180;

end;
