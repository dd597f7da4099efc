# The policies beside this file were saved for it in version 1 of the format. Every release must read them.
param whole default 0;
set Moods := {'calm', 'tense'};
param move{r in Moods, s in Moods} := if r = s then 0.8 else 0.2;
param price{s in Moods} := if s = 'calm' then 4 else 9;

random mood{t in 2..3} ~ Discrete({s in Moods} s: move[if t = 2 then 'calm' else mood[t - 1], s]), suffix stage t;
random base{t in 2..3} ~ Discrete(20: 0.5, 40: 0.5), suffix stage t;
random noise{t in 2..3: whole = 0} ~ Uniform(0, 8), suffix stage t;
random demand{t in 2..3} = base[t] + (if whole = 0 then noise[t]);

var level{t in 1..3} >= 0, <= 10, suffix stage t;
var buy{t in 2..3} >= 0, suffix stage t;
var lots{t in 3..3: whole = 1} integer >= 0, suffix stage t;

minimize cost: 2 * buy[2] + price[mood[3]] * buy[3];

s.t. flow{t in 2..3}: level[t] = level[t - 1] + buy[t] - demand[t];
s.t. packed{t in 3..3: whole = 1}: buy[t] = 10 * lots[t];
