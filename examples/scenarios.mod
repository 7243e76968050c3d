# Reweights five scenarios, by the least relative entropy from their prior probabilities, to meet
# two views: the mean return is 2%, and a loss has a chance of at most 35%. The figures are made up.
var crash >= 0;  var slump >= 0;  var flat >= 0;  var growth >= 0;  var boom >= 0;
minimize relative_entropy:
  crash*log(crash/0.05) + slump*log(slump/0.20) + flat*log(flat/0.30)
  + growth*log(growth/0.35) + boom*log(boom/0.10);
subject to total: crash + slump + flat + growth + boom = 1;
subject to mean: -0.30*crash - 0.10*slump + 0.02*flat + 0.12*growth + 0.30*boom = 0.02;
subject to loss: crash + slump <= 0.35;
