# The five-state system seen through a noisy sensor. The guarantee needs only the sensor's bound.
data:
  file: log.csv
  states: [x1, x2, x3, x4, x5]
  inputs: [u1]
  trajectory: run
noise:
  process: {generators: [[0.005, 0.005, 0.005, 0.005, 0.005]]}
  measurement: {generators: [[0.002, 0.002, 0.002, 0.002, 0.002]]}
initial: {center: [1, 1, 1, 1, 1], radius: [0.1, 0.1, 0.1, 0.1, 0.1]}
input: {center: [10], radius: [0.25]}
steps: 6
