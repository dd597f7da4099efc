# A bakery decides how much to bake before it opens. Tomorrow is taken to be like one of the days in its sales book,
# all products together, so that a busy day is busy for each. The book's sales stand for the demand.
# The figures are made up.
set Products;
param price{Products} >= 0;
param cost{Products} >= 0;
param space{Products} > 0; # the share of a tray that one piece takes
table range IN "XLSX" "bakery-history.xlsx" "Products": Products <- [product], price, cost, space;

# This sheet has dates down and products across. A day on which a product was not counted (NA) is left out.
set Records dimen 2;
param sales{Records} >= 0;
table history IN "XLSX" "bakery-history.xlsx" "Sales" "2D" "NA=skip-row": Records <- [date, product], sales;
set Days := setof{(d, p) in Records} d;

param oven >= 0, default 30; # trays in a morning
param goodwill >= 0, default 0.25; # what it costs to turn a customer away, beyond the lost sale
param salvage >= 0, default 0.1; # the share of its price that a piece fetches the next day

random day ~ Empirical({d in Days} d);

var bake{Products} >= 0;
recourse var sold{Products} >= 0;
recourse var short{Products} >= 0;
recourse var leftover{Products} >= 0;

maximize profit:
    sum{p in Products} (price[p] * (sold[p] + salvage * leftover[p]) - goodwill * short[p] - cost[p] * bake[p]);

s.t. trays: sum{p in Products} space[p] * bake[p] <= oven;
s.t. shelf{p in Products}: sold[p] + leftover[p] = bake[p];
s.t. demand{p in Products}: sold[p] + short[p] = sales[day, p];
