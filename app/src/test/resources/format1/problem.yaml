# The log allows a in [0.4, 0.6] and b in [0.9, 1.1], so step 1 is exactly [0.3, 0.7].
data: {file: log.csv, states: [level], inputs: [pump], trajectory: run}
model: {type: linear}
noise:
  process: {radius: [0.1]}
initial: {center: [1]}
input: {lower: [0], upper: [0]}
steps: 1
method: tight
order: 10
directions: [[-2]]
attained: true
safety:
  stayIn: {lower: [null], upper: [2]}
  avoid:
    - {H: [[1]], h: [0.32]}
