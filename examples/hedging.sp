# A factory buys next year's electricity: forward at a fixed price now, and the rest on the spot market.
# Forwards cost more than spot on average, so with --risk none it buys none. They pay off only in the bad years.
# Energy is in GWh, prices are per MWh, so costs are in thousands. The figures are invented.
set Quarters;
set Cases dimen 2;
set Years := setof{(y, q) in Cases} y;

param forwardPrice{Quarters} >= 0;
param offered{Quarters} >= 0;
param spot{Cases};
param load{Cases} >= 0;
param resale := 0.85; # the share of the spot price that a surplus fetches

table quotes IN "CSV" "hedging-quotes.csv": Quarters <- [quarter], forwardPrice ~ price, offered;
table outlook IN "CSV" "hedging-years.csv": Cases <- [year, quarter], spot, load;

random year ~ Discrete({y in Years} y: 1 / card(Years));

var forward{q in Quarters} >= 0, <= offered[q];
recourse var bought{Quarters} >= 0;
recourse var sold{Quarters} >= 0;

minimize cost: sum{q in Quarters} (forwardPrice[q] * forward[q] + spot[year, q] * (bought[q] - resale * sold[q]));

s.t. balance{q in Quarters}: forward[q] + bought[q] - sold[q] = load[year, q];

# The worst eighth of the years gets 30% of the weight, and the average of all years the rest.
risk cvar(level = 0.875, weight = 0.3);
