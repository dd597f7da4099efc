# Generators for two towns and a line between them. Load may be lost on one day in a hundred.
set Towns := 1..2;
param plantCost{t in Towns} := 4 + t;
param lineCost := 1;

random load{t in Towns} ~ Normal(60 + 40 * t, 10 + 5 * t), correlation 0.3;

var plant{Towns} >= 0;
var line >= 0;
recourse var flow;    # from the first town to the second

minimize cost: sum{t in Towns} plantCost[t] * plant[t] + lineCost * line;

s.t. forward: flow <= line;
s.t. backward: flow >= -line;
s.t. supplied: probability(plant[1] - flow >= load[1] and plant[2] + flow >= load[2]) >= 0.99;
