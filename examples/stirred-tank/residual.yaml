# The paper's Algorithm 6 as published, with the Lipschitz constant and the covering radius estimated from the log.
# It guarantees nothing.
data:
  file: log.csv
  states: [x1, x2]
  inputs: [u1, u2]
  trajectory: run
model: {type: lipschitz, constant: estimate}
noise:
  process: {generators: [[0.000005, 0.000005]]}
initial: {center: [-1.9, -20], radius: [0.005, 0.3]}
input: {center: [0.01, 0.01], radius: [0.1, 0.2]}
steps: 5
method: residual
