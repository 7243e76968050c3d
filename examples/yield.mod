# The most profit for each hour worked, with 10 hours of setting up: 20 tables and no chairs.
var tables >= 0, <= 20;
var chairs >= 0, <= 60;
maximize hourly: (90*tables + 20*chairs - 200)/(3*tables + chairs + 10);
subject to timber: 5*tables + 2*chairs <= 160;
