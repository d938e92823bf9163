# The same question with a bound in place of a coverage. Four lags stand in for the hidden speed.
data: {file: log.csv, states: [x1], inputs: [u1]}
model: {type: linear, lags: 4}
noise:
  process: {estimate: 1.1}
history: log
input: {lower: [-0.2], upper: [0.2]}
steps: 20
