# Integers in both stages: open depots now, and rent whole trucks once the day's loads are known.
# Each town's load is low or high, independently of the others, which makes 16 scenarios.

set DEPOT := {"north", "east", "south"};
set TOWN := 1..4;

param rent{DEPOT};          # of a depot, for a day
param room{DEPOT};          # in tonnes
param trip{DEPOT, TOWN};    # the cost of one truck
param tonnes := 8;          # what a truck carries
param courier := 40;        # the cost of a tonne that no truck takes

random load{j in TOWN} ~ Discrete(6 + 2 * j: 0.7, 15 + 3 * j: 0.3);

var open{DEPOT} binary;
recourse var trucks{DEPOT, TOWN} integer >= 0;
recourse var late{TOWN} >= 0;

minimize cost:
    sum{i in DEPOT} rent[i] * open[i]
    + sum{i in DEPOT, j in TOWN} trip[i, j] * trucks[i, j]
    + sum{j in TOWN} courier * late[j];

s.t. space{i in DEPOT}: sum{j in TOWN} tonnes * trucks[i, j] <= room[i] * open[i];
s.t. serve{j in TOWN}: sum{i in DEPOT} tonnes * trucks[i, j] + late[j] >= load[j];

data;

param: rent room :=
    north 210 48
    east  150 32
    south 240 56;

param trip: 1 2 3 4 :=
    north 40 55 90 110
    east  85 45 50 95
    south 120 90 55 40;
