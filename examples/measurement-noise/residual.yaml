# The paper's Algorithm 4: one fitted model and its residuals. It guarantees nothing.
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
method: residual
